using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Control;

[TestClass]
public sealed class EndOfChargeTests
{
    [TestMethod]
    public void AFullModuleStopsChargingWhileTheOthersGoOnAndStillDischarges()
    {
        Trace trace = Trace.Of(ThreeLfp(240, At.Charger(10, 3, 14.6), new ChargerEvent(220, null), At.Amps(220, 6)) with
        {
            Modules = [Lfp(2, 0.99, 0.05), Lfp(20, 0.5, 0.03), Lfp(20, 0.5, 0.03)],
        });

        Assert.AreEqual("full", trace[215].Slots[0].State);
        Assert.AreEqual(0, trace.MeanAmps(1, 210, 220), 0.02);
        Assert.AreEqual(-1.6, trace.MeanAmps(2, 210, 220), 0.1);
        Assert.AreEqual(2, trace.MeanAmps(1, 230, 240), 0.05);
        Assert.IsLessThan(1.005 * 14.2, trace.Rows.Max(row => row.Slots[0].Volts!.Value));
    }

    [TestMethod]
    public void AnEmptyModuleStopsDischargingWhileTheOthersGoOnAndStillCharges()
    {
        Trace trace = Trace.Of(ThreeLfp(420, At.Amps(10, 3), At.NoLoad(400), At.Charger(400, 3, 14.6)) with
        {
            Modules = [Lfp(2, 0.02, 0.05), Lfp(20, 0.5, 0.03), Lfp(20, 0.5, 0.03)],
        });

        Assert.AreEqual("empty", trace[395].Slots[0].State);
        Assert.AreEqual(0, trace.MeanAmps(1, 390, 400), 0.02);
        Assert.AreEqual(trace.MeanAmps(2, 416, 420), trace.MeanAmps(1, 416, 420), 0.05);
        Assert.IsLessThan(-1, trace.MeanAmps(1, 416, 420));
        Assert.IsGreaterThan(0.995 * 11.2, trace.Rows.Min(row => row.Slots[0].Volts!.Value));
    }

    [TestMethod]
    [DataRow("soc 1 10", -4.0)]
    [DataRow("soc 1 100", 4.0)]
    public void TheVoltageLimitsHoldWhateverTheSocSays(string lie, double amps)
    {
        Trace trace = Trace.Of(ThreeLfp(200, At.Type(10, lie), At.Drawing(12, amps)) with
        {
            Modules = [Lfp(2, amps < 0 ? 0.985 : 0.025, 0.05), Lfp(5, 0.5, 0.03)],
        });

        Assert.IsGreaterThan(1, trace.Rows.Max(row => Math.Abs(row.Slots[0].Amps)));
        Assert.AreEqual(amps < 0 ? "full" : "empty", trace[199].Slots[0].State);
        Assert.IsInRange(0.995 * 11.2, 1.005 * 14.2, trace.Rows.Min(row => row.Slots[0].Volts!.Value));
        Assert.IsInRange(0.995 * 11.2, 1.005 * 14.2, trace.Rows.Max(row => row.Slots[0].Volts!.Value));
    }

    [TestMethod]
    public void AModuleFillsToAboveTheSourceWhileALowerOneRestsOnTheBus()
    {
        Trace trace = Trace.Of(ThreeLfp(900, At.Charger(10, 3, 13.8), new ChargerEvent(880, null), At.Amps(880, 2)) with
        {
            Modules = [Lfp(2, 0.995, 0.05), Nmc(2, 0.85, 0.05)],
        });

        Assert.IsTrue(trace.Between(10, 900).All(row => row.Slots[0].On && row.Slots[1].On));
        Assert.IsGreaterThan(0.965, trace[880].Slots[1].Soc!.Value);
        Assert.IsLessThan(1.005 * 16.6, trace.Rows.Max(row => row.Slots[1].Volts!.Value));
        Assert.AreEqual(1, trace.MeanAmps(1, 890, 900), 0.05);
    }

    [TestMethod]
    public void AFullPackIsNotPushedOverItsLimitBeforeItsResistanceIsKnown()
    {
        Trace trace = Trace.Of(ThreeLfp(120, At.Charger(20, 4, 14.4), At.Amps(40, 0.3)) with { Seed = 3, Setup = [], Modules = [Lfp(3, 0.9995, 0.133), Lfp(5, 0.9995, 0.067)] });

        Assert.IsInRange(14.1, 1.005 * 14.2, trace.Rows.Max(row => row.Slots[0].Volts!.Value));
    }

    [TestMethod]
    [DataRow(3, 0.01)]
    [DataRow(7, 0.01)]
    [DataRow(20, 0.1)]
    public void LeadAcidAbsorbsSteadilyForItsTimeAndThenFloats(double capacityAh, double ohms)
    {
        Trace trace = Trace.Of(ThreeLfp(900, At.Amps(0, 0.5), At.Charger(0, 10, 19)) with
        {
            Setup = ["set m1.absorb_h 0.15", "set m1.float_cell_v 2.25", "set m1.max_cell_v 2.35"],
            Modules = [LeadAcid(capacityAh, 0.93, ohms)],
        });

        Assert.AreEqual(0, trace.Between(300, 540).Max(row => Math.Abs(row.Slots[0].Volts!.Value - 14.1)), 0.07);
        Assert.AreEqual("full", trace[899].Slots[0].State);
        Assert.AreEqual(13.5, trace[899].Slots[0].Volts!.Value, 0.07);
    }

    [TestMethod]
    public void AModuleDrainedBehindTheSensorIsNotDischargedFurther()
    {
        Trace trace = Trace.Of(ThreeLfp(620, At.Type(10, "soc 1 80"), At.Amps(600, 4)) with
        {
            Setup = [],
            Modules = [Lfp(0.1, 0.06, 0.05) with { DrainAmps = 0.03 }, Lfp(0.5, 0.9, 0.05)],
        });

        Assert.IsLessThan(0.03, trace[600].Slots[0].SocEstimate!.Value);
        Assert.AreEqual(0, trace.MeanAmps(1, 602, 620), 0.03);
    }

    [TestMethod]
    public void AWiderVoltageLimitReleasesAFullModule()
    {
        Trace trace = Trace.Of(ThreeLfp(130, At.Charger(10, 0.05, 16.2), At.Type(100, "set m1.max_cell_v auto")) with
        {
            Setup = ["set m1.max_cell_v 3.95"],
            Modules = [Nmc(5, 0.8, 0.05)],
        });

        Assert.AreEqual("full", trace[99].Slots[0].State);
        Assert.AreEqual(-0.05, trace.MeanAmps(1, 120, 130), 0.01);
    }

    [TestMethod]
    [DataRow("SensorSilent", 3.0)]
    [DataRow("SensorOffset", 0.1)]
    public void APackIsNotEmptyBecauseItsOneChargedModuleIsOffForAMoment(string kind, double amps)
    {
        FaultKind fault = Enum.Parse<FaultKind>(kind);
        Trace trace = Trace.Of(ThreeLfp(460, At.Amps(10, 3), At.Amps(300, amps), At.Fault(310, fault, 1), At.Heal(amps > 1 ? 310.3 : 450, fault, 1)) with
        {
            Modules = [Lfp(10, 0.9, 0.05), Nmc(2, 0.05, 0.05)],
        });

        Assert.AreEqual("empty", trace[305].Slots[1].State);
        Assert.DoesNotContain("latched", trace.Console);
        Assert.AreEqual(amps, trace.MeanAmps(1, 440, 450), 0.15);
    }

    [TestMethod]
    [DataRow("ThermistorOpen")]
    [DataRow("ModuleOpen")]
    public void ATinyLoadDoesNotDrainAnEmptyModuleBesideABrokenOne(string kind)
    {
        Trace trace = Trace.Of(ThreeLfp(2000, At.Fault(12, Enum.Parse<FaultKind>(kind), 2), At.Amps(15, 0.04)) with
        {
            Setup = [],
            Modules = [Lfp(0.5, 0.03, 0.05), Lfp(10, 0.8, 0.05)],
        });

        Assert.Contains("fault: empty", trace.Console);
        Assert.IsGreaterThan(0.96 * 11.2, trace.Rows.Min(row => row.Slots[0].Volts!.Value));
    }

    [TestMethod]
    public void AFullModuleBesideAnEmptyOneDoesNotLeaveThePackEmpty()
    {
        Trace trace = Trace.Of(ThreeLfp(400, At.Charger(30, 6.5, 14.4), new ChargerEvent(300, null)) with
        {
            Setup = [],
            Modules = [Nmc(5, 0.977, 0.05), Lfp(50, 0.008, 0.05)],
        });

        Assert.DoesNotContain("fault", trace.Console);
        Assert.IsGreaterThan(9, trace.Between(10, 400).Min(row => row.BusVolts));
    }

    [TestMethod]
    [DataRow("start")]
    [DataRow("set m2.cells 5\rsave\rset m2.cells 4\rstart")]
    public void AChargedModuleThatIsLetBackInEndsAnEmptyStop(string lines)
    {
        Trace trace = Trace.Of(ThreeLfp(140, At.Type(1, "eject 2"), At.Amps(15, 2), At.Type(100, lines), At.Type(120, "save")) with
        {
            Modules = [Lfp(1, 0.03, 0.05), Lfp(10, 0.8, 0.05)],
        });

        Assert.Contains("fault: empty", trace.Console);
        Assert.AreEqual(2, trace[140].BusAmps, 0.01);
    }

    [TestMethod]
    public void AnIdleStageAtItsCeilingIsNotTakenForDead()
    {
        for (int seed = 1; seed <= 3; seed++)
        {
            Trace trace = Trace.Of(ThreeLfp(1200) with { Seed = seed, Setup = [], Modules = [Nmc(10, 0.945, 0.034), Nmc(6, 0.954, 0.13)] });

            Assert.IsTrue(trace.Between(10, 1200).All(row => row.Slots[0].On && row.Slots[1].On), $"seed {seed}");
        }
    }

    [TestMethod]
    public void NorIsOneWhoseModuleRecoversAfterALoad()
    {
        Trace trace = Trace.Of(ThreeLfp(1500, At.Amps(0, 6), At.NoLoad(600)) with
        {
            Sensors = SensorQuality.Ideal,
            Modules = [Supply(13.28, 0.054), Nmc(20, 0.47, 0.143, cells: 3), Supply(12.37, 0.057)],
        });

        Assert.IsTrue(trace.Between(10, 1500).All(row => row.Slots[1].On));
    }
}
