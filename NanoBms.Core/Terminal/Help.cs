using NanoBms.Core.Protect;
using NanoBms.Core.Records;
using NanoBms.Core.Settings;
using NanoBms.Core.Text;

namespace NanoBms.Core.Terminal;

/// <summary>One `help`. A word may be a command, a term, a fault and a setting at once, and gets a line as each.</summary>
internal sealed class Help(CommandTable commands, SettingCommands settings, string topic)
{
    private const int UsageColumns = 30;

    // The faults are searched in three steps, so that each fits a tick.
    private const int Kinds = 7;
    private const int FaultsPerStep = (FaultTable.Rows + 2) / 3;

    // A word is often copied with the marks around it.
    private const string Marks = "()'\",.:;";

    private readonly string[] _words = topic.Split(' ');
    private bool _isExplained;
    private string? _bareTopic;

    public string? Next(Request request)
    {
        int step = request.Step;
        if (topic == "")
        {
            return CommandTable.NameAt(step) is string name ? Describe(commands.Find(name)) : request.Ok();
        }

        if (step < Kinds * _words.Length)
        {
            string? line = Explain(_words[step / Kinds].Trim(Marks.ToCharArray()), step % Kinds);
            _isExplained |= line != null;
            return line ?? "";
        }

        if (_isExplained)
        {
            return request.Ok();
        }

        if (step == Kinds * _words.Length && settings.IsSlot(topic))
        {
            request.Restart(settings.Get);
            return "";
        }

        return request.Nearest(NameAt, _bareTopic ??= settings.WithoutSlot(topic)) is string nearest
            ? request.Fail("no help on " + Request.Quote(topic) + Request.Suggestion(nearest, "try a command, a setting or a word of 'status'"))
            : "";
    }

    private static string? Describe(Command? command) => command == null ? null : command.Usage.PadRight(UsageColumns) + command.Meaning;

    private static string? NameAt(int index)
    {
        int settingRow = index - FaultTable.Rows;
        return settingRow < 0 ? FaultTable.Row(index).Name : SettingTable.NameAt(settingRow) ?? CommandTable.NameAt(settingRow - SettingTable.Keys.Length);
    }

    private static string? DescribeTerm(string word) => Glossary.Of(word) is string meaning ? word + ": " + meaning : null;

    private static string? DescribeFault(string name, int part)
    {
        for (int row = part * FaultsPerStep; row < (part + 1) * FaultsPerStep && row < FaultTable.Rows; row++)
        {
            if (FaultTable.Row(row).Name == name)
            {
                return name + ", a fault: " + FaultConditions.Of((Fault)(1 << row));
            }
        }

        return null;
    }

    private string? Explain(string word, int kind) => kind switch
    {
        0 => Describe(commands.Find(word)),
        1 => DescribeTerm(word) ?? DescribeTerm(LabelWords.Cells(word) == word ? LabelWords.Chemistry(word) : "label"),
        2 or 3 or 4 => Remedies.For(word) == null ? null : DescribeFault(word, kind - 2),
        5 => Remedies.For(word) is string remedy ? "  what to do: " + remedy : null,
        _ => settings.Explain(word),
    };
}
