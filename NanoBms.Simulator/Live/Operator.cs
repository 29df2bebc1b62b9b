using System.Text;
using System.Text.RegularExpressions;
using NanoBms.Simulator.Input;
using NanoBms.Simulator.Input.Profiles;
using NanoBms.Simulator.Input.Toml;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Live;

/// <summary>The person at a live run. What they type goes to the board, except lines that start with "!", which act on the pack.</summary>
/// <param name="type">Sends bytes to the board's console.</param>
/// <param name="post">Makes an event happen.</param>
internal sealed partial class Operator(StageKind stage, Action<byte[]> type, Action<ScenarioEvent> post, TextWriter messages)
{
    private const double LongestLeadInSeconds = 600;
    private const int MaxLineLength = 1000;
    private const int CharsPerTick = 460;
    private const double LongestBootSeconds = 3;
    private const double QuietSeconds = 0.5;
    private const double LongestFarewellSeconds = 3;

    private const string Help = """
        A line that starts with ! holds an event, written as in a scenario:
          !load = { amps = 6 }                  also ohms, watts, profile, or {}
          !load = { watts = 90, farads = 0.005, on_v = 11, off_v = 10, ripple_hz = 100 }
          !charger = { amps = 6, volts = 14.2 }                 also ohms, hiccup, or {}
          !charger = { voc = 22, vmp = 18, isc = 6, imp = 5.5 } a solar panel
          !sun = 400      in W/m2
          !remove = 2
          !insert = { slot = 2, chemistry = "lfp", cells = 4, capacity_ah = 10, soc = 0.5, ohms = 0.05 }
          !temperature = { slot = 1, celsius = 60 }
          !fault = { kind = "sensor-silent", slot = 1 }     and !heal likewise
          !fault = { kind = "load-short" }
          !power_cycle    !button    !button 5    holds it for 5 s
          !wait 5         holds back further input for 5 s
          !quit
        """;

    private readonly EventReader _events = new(stage, keys =>
    {
        Profile profile = keys.Open().BeginningWithin(LongestLeadInSeconds);
        messages.WriteLine(Wording.Printable(profile.Account));
        return profile;
    });

    private StringBuilder? _line;
    private char _previous = '\n';
    private double _seconds;
    private double _resumeSeconds;
    private double? _boardSpokeSeconds;
    private double? _quitSeconds;

    /// <summary>Whether to show a "!" line while it is typed, as the board does for its own lines.</summary>
    public bool Echoes { get; init; }

    /// <summary>False when the console is elsewhere; then every line is for the simulator, and the "!" is optional.</summary>
    public bool ReachesBoard { get; init; } = true;

    /// <summary>True after <c>!quit</c>, once the board has had time to answer what came before.</summary>
    public bool HasLeft => _quitSeconds is { } quit
        && (_seconds >= Math.Max(quit, _boardSpokeSeconds ?? 0) + QuietSeconds || _seconds >= quit + LongestFarewellSeconds);

    public void NoteBoardOutput() => _boardSpokeSeconds = _seconds;

    /// <summary>Takes one tick's worth of input.</summary>
    public void Advance(double seconds, Func<char?> next)
    {
        _seconds = seconds;

        // Piped input is there at once, and a board that still boots would miss it.
        bool listening = _boardSpokeSeconds is not null || seconds >= LongestBootSeconds;
        StringBuilder forBoard = new();
        for (int i = 0; i < CharsPerTick && listening && seconds >= _resumeSeconds && _quitSeconds is null && next() is { } c; i++)
        {
            Take(c, forBoard);
        }

        if (forBoard.Length > 0)
        {
            type(Encoding.UTF8.GetBytes(forBoard.ToString()));
        }
    }

    [GeneratedRegex(@"^!?\s*(?<key>[^\s={]*)\s*=?\s*(?<value>.*)$")]
    private static partial Regex KeyAndValue();

    private void Take(char c, StringBuilder forBoard)
    {
        // Keys without a character, such as the arrows, read as NUL.
        if (c == '\0' || (c == '\n' && _previous == '\r'))
        {
            _previous = c == '\0' ? _previous : c;
            return;
        }

        if (_line is null && (!ReachesBoard || (c == '!' && _previous is '\r' or '\n')))
        {
            _line = new StringBuilder();
        }

        _previous = c;
        if (_line is null)
        {
            forBoard.Append(c == '\n' ? '\r' : c);
        }
        else
        {
            Edit(_line, c);
        }
    }

    private void Edit(StringBuilder line, char c)
    {
        if (c is '\r' or '\n')
        {
            Echo(messages.NewLine);
            _line = null;
            Obey(line.ToString());
        }
        else if (c is '\b' or '\x7F')
        {
            Echo(line.Length > 0 ? "\b \b" : "");
            line.Length = Math.Max(0, line.Length - 1);
            if (line.Length == 0)
            {
                (_line, _previous) = (null, '\n');
            }
        }
        else if ((c == '\t' || !char.IsControl(c)) && line.Length <= MaxLineLength)
        {
            Echo(c.ToString());
            line.Append(c);
        }
    }

    private void Echo(string text)
    {
        if (Echoes)
        {
            messages.Write(text);
        }
    }

    private void Obey(string line)
    {
        Match match = KeyAndValue().Match(line.Trim());
        (string key, string value) = (match.Groups["key"].Value.ToLowerInvariant(), match.Groups["value"].Value);
        try
        {
            switch (key)
            {
                case var _ when line.Length > MaxLineLength:
                    throw new InputException($"a line may have {MaxLineLength} characters at most");
                case "" or ['#', ..]:
                    break;
                case "help" or "?":
                    messages.WriteLine(Help);
                    break;
                case "quit" or "exit":
                    _quitSeconds = _seconds;
                    break;
                case "wait":
                    _resumeSeconds = _seconds + (Numbers.TryParse(value, out double wait) && wait >= 0
                        ? wait
                        : throw new InputException("wait: give the seconds, as in !wait 5"));
                    break;
                default:
                    Post(key, value.Length > 0 ? value : "true");
                    break;
            }
        }
        catch (InputException e)
        {
            messages.WriteLine($"nanobms: {Wording.Printable(e.Message)}");
        }
    }

    private void Post(string key, string value)
    {
        if (!EventReader.Keys.Contains(key))
        {
            throw new InputException($"{Wording.Quote(key)} is not an event; {Wording.Suggest(key, [.. EventReader.Keys, "wait", "quit", "help"])}");
        }

        TomlNode document = TomlDocument.Parse($"{key} = {value}", "the event", _ => new Place("not done"));
        _events.Read(document.AsTable("", EventReader.Keys), _seconds).ForEach(post);
        messages.WriteLine($"[{key} at {_seconds:0.##} s]");
    }
}
