using NanoBms.Core.Settings;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.SerialConsole;

/// <summary>Keeps the tables of docs/console.md equal to those in the code.</summary>
[TestClass]
public class ReferenceTests
{
    [TestMethod]
    public void TheDocsListEveryCommandAsHelpDoes() => Manual.AssertTable(
        "console.md",
        "| Command | Does |",
        new Desk().Ask("help")[..^1].Select(line => line.Split("  ", 2, StringSplitOptions.TrimEntries)).Select(parts => new[] { $"`{parts[0]}`", parts[1] }));

    [TestMethod]
    public void TheDocsListEverySettingWithItsRangeAndDefault() => Manual.AssertTable(
        "console.md",
        "| Setting | Range | Default | Meaning |",
        SettingTable.Keys.Select(SettingTable.Of).Select(setting => new[]
        {
            $"`{(setting.Traits.HasFlag(Traits.PerSlot) ? "mN." : "")}{setting.Name}`",
            $"{setting.Range.Replace("|", ", ", StringComparison.Ordinal)} {setting.Unit}".TrimEnd(),
            setting.Format(setting.Default),
            setting.Meaning,
        }));
}
