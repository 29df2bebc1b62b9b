using System.Text.Json;

namespace NanoBms.Simulator.Tests.Image;

[TestClass]
public sealed class NoticesTests
{
    [TestMethod]
    public void EveryPackageThatTheToolCarriesHasItsNotice()
    {
        string[] noticed = [.. File.ReadLines(Repository.PathOf("THIRD-PARTY-NOTICES.md")).Where(line => line.StartsWith("| ", StringComparison.Ordinal)).Select(line => line.Split(' ')[1])];
        using JsonDocument tool = JsonDocument.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "nanobms.deps.json")));
        string[] carried =
        [
            .. from library in tool.RootElement.GetProperty("libraries").EnumerateObject()
               where library.Value.GetProperty("type").GetString() == "package"
               select library.Name.Split('/')[0],
        ];

        Assert.IsNotEmpty(carried);
        Assert.AreEqual("", string.Join(", ", carried.Where(package => !noticed.Any(name => $"{package}.".StartsWith($"{name}.", StringComparison.Ordinal)))));
    }
}
