using NanoBms.Core.Gauges;
using NanoBms.Core.Records;
using NanoBms.Core.Storage;
using NanoBms.Simulator.Board;
using NanoBms.Simulator.Tests.SerialConsole;
using NanoBms.Simulator.Tests.Support;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Storage;

/// <summary>
/// Samples/vN* holds the drive of a simulated board that ran format N, and the dump that it gave. Never remake one.
/// The first release wrote v1 and v1-cycled. v1-curves has the keys that came since.
/// </summary>
[TestClass]
public class FormatSampleTests
{
    [TestMethod]
    public void EveryFormatsSampleStillGivesItsSettings()
    {
        for (int version = 1; version <= Record.Version; version++)
        {
            string[] folders = Directory.GetDirectories(Folder(""), $"v{version}*");
            Assert.IsNotEmpty(folders);
            foreach (string folder in folders)
            {
                CollectionAssert.IsSubsetOf(File.ReadAllLines(Path.Combine(folder, "dump.txt")), new Desk(Files(Path.GetFileName(folder))).Ask("dump"), folder);
            }
        }
    }

    [TestMethod]
    public void TheFirstFormatsSampleStillGivesItsGaugesAndLog()
    {
        Desk desk = new(Files("v1"));
        Assert.Contains("    2      00:00:59  14.91   2.21    49  slot 3 fault: hot-charge", desk.Ask("log"));
        Assert.Contains("  lifetime: 0.11 Ah and 1.7 Wh out, 0.00 Ah and 0.0 Wh in", desk.Ask("health"));

        // Before a tick can find the slots empty.
        Pack pack = new Desk(Files("v1"), bootTicks: 0).Pack;
        Assert.AreEqual(0.7, pack.Slots[0].Gauge.Soc, 0.002);
        Assert.IsTrue(!pack.Slots[0].Gauge.IsGuess && pack.Slots[1].Gauge.IsGuess);
        Assert.AreEqual(0.06, pack.Slots[1].Estimate.FirstOhms, 0.001);
    }

    [TestMethod]
    public void ACapacityAndAFixThatWereStoredWithoutDoubtsAreTakenUp()
    {
        Dictionary<string, byte[]> files = Files("v1");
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

    [TestMethod]
    public void APackThatTheFirstReleaseCycledRunsOnWithAllThatItKnew()
    {
        Trace trace = Resume("v1-cycled", 0.425, 0.418, 0.446, shapeVolts: 0);

        AssertSocs(trace, 0.514, 0.417, 0.508);
        Assert.IsTrue(trace[29].Slots.All(slot => slot.On && Math.Abs(slot.SocEstimate!.Value - slot.Soc!.Value) < slot.SocDoubt + 0.005));
        Assert.IsFalse(trace.Pack.Slots.Any(slot => slot.Gauge.IsGuess));
        Assert.Contains("capacity: 2.20 Ah, 100 % of the first 2.20 Ah", trace.ReplyTo("health"));
        Assert.Contains("lifetime: 3.28 Ah and 39.3 Wh out, 1.53 Ah and 18.8 Wh in", trace.ReplyTo("health"));
        Assert.Contains("04:24:59  11.88   0.00     -  restart on command", trace.ReplyTo("log"));
    }

    [TestMethod]
    public void DoubtsCurvesAndTheSourcesTotalComeBack()
    {
        Trace trace = Resume("v1-curves", 0.635, 0.613, 0.638, shapeVolts: 0.1);

        AssertSocs(trace, 0.651, 0.623, 0.734);
        Assert.AreEqual(0.24, trace[29].Slots[2].SocDoubt!.Value, 0.02);
        Assert.Contains("that is 85 % of its label, to within 5 %", trace.ReplyTo("health"));
        Assert.Contains("curve: 50 % of it learned", trace.ReplyTo("health"));
        Assert.Contains("source: 88.4 Wh", trace.ReplyTo("health"));
    }

    internal static Dictionary<string, byte[]> Files(string sample) =>
        Directory.GetFiles(Folder(sample)).Where(path => Path.GetExtension(path) != ".txt").Order(StringComparer.Ordinal).ToDictionary(path => Path.GetFileName(path), File.ReadAllBytes);

    private static string Folder(string sample) => Repository.PathOf($"NanoBms.Simulator.Tests/Storage/Samples/{sample}");

    /// <summary>Boots from a sample, with the modules as they truly were when it was written.</summary>
    private static Trace Resume(string sample, double lfpSoc, double nmcSoc, double leadSoc, double shapeVolts)
    {
        FlashDrive drive = new();
        foreach ((string name, byte[] content) in Files(sample))
        {
            drive.Files[name] = content;
        }

        return Trace.Of(
            ThreeLfp(30, At.Type(20, "health"), At.Type(25, "log")) with
            {
                Commission = false,
                Modules = [Lfp(3.4, lfpSoc, 0.08), Nmc(2.2, nmcSoc, 0.12) with { OcvShapeVolts = [0, shapeVolts, 0] }, LeadAcid(3.5, leadSoc, 0.1)],
            },
            drive);
    }

    private static void AssertSocs(Trace trace, params double[] storedSocs)
    {
        for (int k = 0; k < storedSocs.Length; k++)
        {
            Assert.AreEqual(storedSocs[k], trace[29].Slots[k].SocEstimate!.Value, 0.005, $"slot {k + 1}");
        }
    }
}
