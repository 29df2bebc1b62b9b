using System.Text.RegularExpressions;
using NanoBms.Core.LedAndButton;
using NanoBms.Core.Records;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Modbus;

/// <summary>Keeps docs/modbus.md equal to the firmware's map.</summary>
[TestClass]
public sealed partial class ManualTests
{
    public static IEnumerable<string[]> MapRows => Register.Rows.Select(row => new[]
    {
        string.Join(", ", row.InEverySlot.Select(each => each.Address)),
        row.Type,
        row.Unit == "" ? "" : $"{row.Step} {row.Unit}",
        row.Slot == 0 ? row.Name : $"Module {row.Name.ToLowerInvariant()}",
    });

    [TestMethod]
    public void ThePageListsEveryRegister() => Manual.AssertTable("modbus.md", "| Address | Type | Step | Value |", MapRows);

    [TestMethod]
    public void ThePageListsEveryStatesAndFaultsNumber() => Manual.AssertTable(
        "modbus.md",
        "| Register | Numbers |",
        [
            ["Pack state", Numbered<PackCondition>()],
            ["Charger state", Numbered<ChargerState>()],
            ["Module state", Numbered<SlotState>()],
            ["Module wait reason", Numbered<WaitReason>()],
            ["Faults, by bit", string.Join(", ", FaultRules.All.Select((rule, bit) => $"{bit} {rule.Name}"))],
        ]);

    [TestMethod]
    public void ThePagesConfigurationsAreMadeFromTheMap()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/modbus.md"));
        foreach (string recipe in new[] { Recipes.HomeAssistant, Recipes.EspHome })
        {
            Assert.IsTrue(page.Contains($"```yaml\n{recipe}\n```", StringComparison.Ordinal), $"The page should hold:\n{recipe}\n");
        }
    }

    private static string Numbered<T>()
        where T : struct, Enum => string.Join(", ", Enum.GetValues<T>().Select(value => $"{value:D}{Capital().Replace(value.ToString(), " $0").ToLowerInvariant()}"));

    [GeneratedRegex("[A-Z]")]
    private static partial Regex Capital();
}
