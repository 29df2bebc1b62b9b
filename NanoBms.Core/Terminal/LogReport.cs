using NanoBms.Core.Records;
using NanoBms.Core.Storage;
using NanoBms.Core.Text;

namespace NanoBms.Core.Terminal;

/// <summary>Shows the log: all of it when asked, and each new entry unasked, as a comment.</summary>
internal sealed class LogReport(LogFile log)
{
    private readonly LogFile _log = log;
    private PackEvent? _entry;
    private long _listed;
    private long _listEnd;
    private long _announced;
    private int _boot;

    /// <summary>Whether <see cref="TakeNews"/> has a line.</summary>
    public bool HasNews;

    /// <summary>What is in the log so far is not to be announced.</summary>
    public void SkipNews()
    {
        _announced = _log.End;
        HasNews = false;
    }

    public void NoteNews() => HasNews = _announced < _log.End;

    public string TakeNews()
    {
        _announced = _announced > _log.Start ? _announced : _log.Start;
        PackEvent entry = _log.Read(ref _announced, out _);
        HasNews = _announced < _log.End;
        return "# " + Words.Of(entry);
    }

    public string? Log(Request request)
    {
        if (request.Step == 0)
        {
            _listed = _log.Start;
            _listEnd = _log.End;
            return " boot        uptime  volts   amps deg C  event";
        }

        // Reading an entry and printing it are a tick's work each.
        if (request.Step % 2 == 0 && _entry != null)
        {
            return Row(_entry);
        }

        _listed = _listed > _log.Start ? _listed : _log.Start;
        if (_listed >= _listEnd)
        {
            return request.Ok();
        }

        _entry = _log.Read(ref _listed, out _boot);
        return "";
    }

    private string Row(PackEvent entry)
    {
        bool hasReadings = entry.Kind is not (EventKind.Boot or EventKind.Reset);
        string volts = hasReadings ? Digits.Of(entry.Volts, 2) : "-";
        string amps = hasReadings ? Digits.Of(entry.Amps, 2) : "-";
        string celsius = entry.HasCelsius ? Digits.Of(entry.Celsius, 0) : "-";
        return _boot.ToString().PadLeft(5) + Digits.OfDuration(entry.Seconds).PadLeft(14) + volts.PadLeft(7) + amps.PadLeft(7) + celsius.PadLeft(6) + "  " + Words.Of(entry);
    }
}
