using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Modbus;

/// <summary>Keeps docs/modbus.md equal to the firmware's map.</summary>
[TestClass]
public sealed class ManualTests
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
    public void ThePagesConfigurationsAreMadeFromTheMap()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/modbus.md"));
        foreach (string recipe in new[] { Recipes.HomeAssistant, Recipes.EspHome })
        {
            Assert.IsTrue(page.Contains($"```yaml\n{recipe}\n```", StringComparison.Ordinal), $"The page should hold:\n{recipe}\n");
        }
    }
}
