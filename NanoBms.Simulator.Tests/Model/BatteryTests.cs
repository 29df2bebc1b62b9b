using System.Globalization;
using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Scenarios;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Model;

[TestClass]
public sealed class BatteryTests
{
    private const double Hour = 3600;

    // The battery of the log. Its curve is steeper than the table's.
    private static readonly ModuleSpec s_logged = LeadAcid(21, 1, 0.068) with { OcvShapeVolts = [-0.035, -0.045, -0.005, 0.01, 0.075] };

    public TestContext TestContext { get; set; } = null!;

    [TestMethod]
    public void LeadAcidFollowsTenMeasuredDays()
    {
        double[][] log = [.. File.ReadLines(Repository.OutsideData("cells/lead-acid-ten-days.csv")).Skip(1)
            .Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];
        BatteryModule module = new(s_logged);
        List<(double Amps, double ErrorVolts)> errors = [];
        foreach ((double[] before, double[] row) in log.Zip(log.Skip(1)))
        {
            Flow(module, _ => before[2], row[0] - before[0]);
            errors.Add((row[2], Math.Abs(module.SourceVolts - (module.Ohms * row[2]) - row[1])));
        }

        void AssertMedianError(string phase, Func<double, bool> at, double mostVolts)
        {
            double[] sorted = [.. errors.Where(each => at(each.Amps)).Select(each => each.ErrorVolts).Order()];
            TestContext.WriteLine($"{phase}: {sorted[sorted.Length / 2]:F3} V");
            Assert.IsLessThan(mostVolts, sorted[sorted.Length / 2], phase);
        }

        AssertMedianError("bulk", amps => amps < -2, 0.1);
        AssertMedianError("absorption and float", amps => amps is >= -2 and < -0.05, 0.3);
        AssertMedianError("discharge", amps => amps > 0.1, 0.15);
    }

    /// <summary>The log's first charges touch 14.4 V with 2-3 Ah to go, and take about 0.9 A an hour later and 0.35 A after three.</summary>
    [TestMethod]
    public void LeadAcidNeedsHoursOfAbsorption()
    {
        BatteryModule module = new(s_logged with { Soc = 0.5 });
        while (AmpsAt(module, 14.4) < -1.7)
        {
            Flow(module, each => Math.Max(-2.6, AmpsAt(each, 14.4)), 10);
        }

        Assert.AreEqual(2, 21 * (1 - module.Soc!.Value), 1);
        Flow(module, each => AmpsAt(each, 14.4), Hour);
        Assert.AreEqual(-0.9, AmpsAt(module, 14.4), 0.2);
        Flow(module, each => AmpsAt(each, 14.4), 2 * Hour);
        Assert.AreEqual(-0.35, AmpsAt(module, 14.4), 0.15);
    }

    [TestMethod]
    public void FullLeadAcidTakesAFloatCurrentThatGrowsWithHeatAndStoresNoneOfIt()
    {
        double FloatAmps(double celsius)
        {
            BatteryModule module = new(LeadAcid(20, 1, 0.05)) { Celsius = celsius };
            Flow(module, each => AmpsAt(each, 13.8), 2 * Hour);
            double amps = -AmpsAt(module, 13.8);
            Flow(module, _ => 2, Hour);
            Assert.AreEqual(0.9, module.Soc!.Value, 0.002);
            return amps;
        }

        Assert.AreEqual(0.055, FloatAmps(25), 0.01);
        Assert.AreEqual(2, FloatAmps(35) / FloatAmps(25), 0.2);
    }

    [TestMethod]
    public void NmcRisesGentlyPastFull()
    {
        BatteryModule module = new(Nmc(10, 1, 0.001, cells: 1));
        Flow(module, _ => -1, 2 * Hour);

        Assert.AreEqual(4.42, module.SourceVolts, 0.01);
    }

    [TestMethod]
    [DataRow(0, -0.1)]
    [DataRow(0.25, 0.025)]
    [DataRow(0.5, 0.15)]
    [DataRow(1, 0)]
    public void AShapeMovesEachCellsCurve(double soc, double offsetVolts)
    {
        ModuleSpec table = Nmc(10, soc, 0.05);

        Assert.AreEqual(4 * offsetVolts, new BatteryModule(table with { OcvShapeVolts = [-0.1, 0.15, 0] }).SourceVolts - new BatteryModule(table).SourceVolts, 1e-9);
    }

    [TestMethod]
    public void ABatterysResistanceGrowsInTheCold()
    {
        Assert.AreEqual(0.145, new BatteryModule(Lfp(10, 0.5, 0.1)) { Celsius = 10 }.Ohms, 0.001);
        Assert.AreEqual(0.1, new BatteryModule(Supply(12, 0.1)) { Celsius = 10 }.Ohms);
    }

    [TestMethod]
    [DataRow(-5)]
    [DataRow(5)]
    public void ItsOwnBmsBlocksOneWayAfterASecondUntilCurrentHasFlowedTheOther(double amps)
    {
        BatteryModule module = new(Lfp(10, 0.5, 0.1) with { BmsHighVolts = 13.5, BmsLowVolts = 12.9 });
        (bool, bool) blocked = (amps < 0, amps > 0);

        module.Pass(amps, 0.9);
        module.Pass(0, 0.1);
        module.Pass(amps, 0.9);
        Assert.AreEqual((false, false), (module.BlocksCharge, module.BlocksDischarge));
        module.Pass(amps, 0.2);
        Flow(module, _ => 0, Hour);
        Assert.AreEqual(blocked, (module.BlocksCharge, module.BlocksDischarge));
        Flow(module, _ => -amps / 10, 400);
        Assert.AreEqual((false, false, 1), (module.BlocksCharge, module.BlocksDischarge, module.BmsOpenings));
    }

    private static double AmpsAt(BatteryModule module, double volts) => (module.SourceVolts - volts) / module.Ohms;

    private static void Flow(BatteryModule module, Func<BatteryModule, double> amps, double seconds)
    {
        int steps = (int)Math.Ceiling(seconds / 2);
        for (int step = 0; step < steps; step++)
        {
            module.Pass(amps(module), seconds / steps);
        }
    }
}
