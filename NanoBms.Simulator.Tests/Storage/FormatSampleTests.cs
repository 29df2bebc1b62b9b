using NanoBms.Core.Gauges;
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

    [TestMethod]
    public void ACapacityAndAFixThatWereStoredWithoutDoubtsAreTakenUp()
    {
        Dictionary<string, byte[]> files = Files(1);
        byte[] body = Records.BodyOf(files["gauges.a"]);
        (int Key, int Value)[] learned = [(3, 7), (5, 17_000_000), (6, 18_000_000), (8, 990_000), (9, 4900)];
        files["gauges.a"] = files["gauges.b"] = Records.Seal('g', 99, [.. body, .. learned.SelectMany(entry => Records.Entry(1, entry.Key, entry.Value))]);

        Gauge gauge = new Desk(files, bootTicks: 0).Pack.Slots[0].Gauge;

        Assert.AreEqual(17, gauge.CapacityAh, 0.001);
        Assert.AreEqual(18, gauge.Capacity.FirstAh, 0.001);
        Assert.AreEqual(0.99, gauge.Capacity.Latest.Soc, 0.001);
        Assert.AreEqual(4.9, gauge.Odometer.GivenAh - gauge.Capacity.Latest.GivenAh, 0.001);
        Assert.IsLessThan(0.1, gauge.Capacity.Latest.Doubt);
    }

    internal static Dictionary<string, byte[]> Files(int version) =>
        Directory.GetFiles(Folder(version)).Where(path => Path.GetExtension(path) != ".txt").Order(StringComparer.Ordinal).ToDictionary(path => Path.GetFileName(path), File.ReadAllBytes);

    private static string Folder(int version) => Repository.PathOf($"NanoBms.Simulator.Tests/Storage/Samples/v{version}");
}
