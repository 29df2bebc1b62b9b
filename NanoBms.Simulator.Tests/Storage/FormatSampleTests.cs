using NanoBms.Core.Records;
using NanoBms.Core.Storage;
using NanoBms.Simulator.Tests.SerialConsole;

namespace NanoBms.Simulator.Tests.Storage;

/// <summary>Samples/vN holds the drive of a board that ran format N, and the dump that it gave. Never remake one.</summary>
[TestClass]
public class FormatSampleTests
{
    [TestMethod]
    public void EveryFormatsSampleStillGivesItsSettings()
    {
        for (int version = 1; version <= Record.Version; version++)
        {
            string[] dump = new Desk(Files(version)).Ask("dump");
            CollectionAssert.IsSubsetOf(File.ReadAllLines(Path.Combine(Folder(version), "dump.txt")), dump);
        }
    }

    [TestMethod]
    public void TheFirstFormatsSampleStillGivesItsGaugesAndLog()
    {
        Desk desk = new(Files(1));
        Assert.Contains("    2      00:00:59  14.91   2.21    49  slot 3 fault: hot-charge", desk.Ask("log"));
        Assert.Contains("  lifetime: 0.11 Ah and 1.7 Wh out, 0.00 Ah and 0.0 Wh in", desk.Ask("health"));

        // Before a tick can find the slots empty.
        Pack pack = new Desk(Files(1), bootTicks: 0).Pack;
        Assert.AreEqual(0.7, pack.Slots[0].Gauge.Soc, 0.002);
        Assert.IsTrue(!pack.Slots[0].Gauge.IsGuess && pack.Slots[1].Gauge.IsGuess);
        Assert.AreEqual(0.06, pack.Slots[1].Estimate.FirstOhms, 0.001);
    }

    internal static Dictionary<string, byte[]> Files(int version) =>
        Directory.GetFiles(Folder(version)).Where(path => Path.GetExtension(path) != ".txt").Order(StringComparer.Ordinal).ToDictionary(path => Path.GetFileName(path), File.ReadAllBytes);

    private static string Folder(int version) => Repository.PathOf($"NanoBms.Simulator.Tests/Storage/Samples/v{version}");
}
