using System.Text;
using System.Text.RegularExpressions;
using NanoBms.Simulator.Input;

namespace NanoBms.Simulator.Output;

/// <summary>Picks the faults that the board announces out of its console output, so that the summary can say why a slot stopped.</summary>
internal sealed partial class FaultNotices
{
    private const int MostShown = 5;

    private readonly StringBuilder _line = new();
    private readonly List<string> _shown = [];
    private long _count;

    public void Hear(byte[] bytes, double seconds)
    {
        foreach (byte code in bytes)
        {
            if (code is not ((byte)'\r' or (byte)'\n'))
            {
                _line.Append((char)code);
                continue;
            }

            if (Notice().Match(_line.ToString()) is { Success: true } notice && ++_count <= MostShown)
            {
                _shown.Add($"At {seconds:0.#} s, {notice.Groups["fault"].Value}");
            }

            _line.Clear();
        }
    }

    public void Print(TextWriter output, bool doAllModulesRun)
    {
        _shown.ForEach(output.WriteLine);
        if (_count > MostShown)
        {
            output.WriteLine($"{Wording.Count(_count - MostShown, "more fault")} followed; --transcript saves them all.");
        }

        if (_count > 0 && doAllModulesRun)
        {
            output.WriteLine("Those are the times of the console's notices. Every module runs at the end.");
        }
    }

    [GeneratedRegex(@"^# (?<fault>(slot \d|pack|charger) fault( latched)?: [\w-]+)")]
    private static partial Regex Notice();
}
