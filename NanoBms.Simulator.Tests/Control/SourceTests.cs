using System.Globalization;
using System.Text.RegularExpressions;
using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Control;

/// <summary>What is taken from a source, and what the console says of it.</summary>
[TestClass]
public sealed partial class SourceTests
{
    private static readonly PanelSpec s_panel = new(22, 18, 3.2, 3);

    [TestMethod]
    [DataRow(1, 13.5)]
    [DataRow(1, 26)]
    [DataRow(2.5, 19)]
    [DataRow(5, 14.4)]
    public void ASmallChargerGivesAllThatItHas(double amps, double volts)
    {
        ModuleSpec[][] packs = [[Nmc(10, 0.5, 0.02, cells: 3), Lfp(10, 0.5, 0.02)], [Nmc(10, 0.6, 0.03), Nmc(10, 0.5, 0.2)]];
        foreach (ModuleSpec[] modules in packs)
        {
            Trace trace = Trace.Of(ThreeLfp(25, At.Charger(0, amps, volts), At.Type(20, "status")) with { Modules = modules });

            Assert.IsGreaterThan(0.98 * amps * volts, trace.Between(15, 25).Average(Watts));
            Assert.Contains("limit: all that the source has", trace.Console);
        }
    }

    [TestMethod]
    public void AChargerOfAnySizeIsHeldToTheStagesRating()
    {
        Trace trace = Trace.Of(ThreeLfp(25, At.Charger(0, 100, 26), At.Type(20, "status")));

        Assert.IsInRange(7.8, 8.02, trace.Between(15, 25).Average(row => row.Source.StageAmps));
        Assert.Contains("limit: the stage's 8 A", trace.Console);
    }

    [TestMethod]
    [DataRow(0.5)]
    [DataRow(1.7)]
    public void WhatTheModulesMayNotTakeIsLeftUntilALoadWantsIt(double amps)
    {
        Trace trace = Trace.Of(ThreeLfp(30, At.Charger(0, 20, 14.4), At.Type(15, "status"), At.Amps(20, 2)) with
        {
            Setup = [.. Enumerable.Range(1, 3).Select(slot => FormattableString.Invariant($"set m{slot}.charge_a {amps}"))],
        });

        Assert.AreEqual(amps, trace.Between(12, 20).Average(row => -row.Slots[0].Duty * row.Slots[0].Amps), 0.03);
        Assert.AreEqual(amps, trace.Between(22, 30).Average(row => -row.Slots[0].Duty * row.Slots[0].Amps), 0.03);
        Assert.Contains("limit: the modules take no more", trace.Console);
    }

    [TestMethod]
    public void TheChargeFollowsModulesThatLeaveAndComeBack()
    {
        Trace trace = Trace.Of(ThreeLfp(70, At.Charger(0, 20, 14.4), At.Type(15, "eject 1"), At.Type(25, "eject 2"), At.Type(40, "start")));

        Assert.AreEqual(0, trace.LatchTrips);
        Assert.DoesNotContain("fault", trace.Console);
        Assert.AreEqual(-5, trace.MeanAmps(3, 35, 40), 0.1);
        Assert.AreEqual(-7.9, trace.Between(65, 70).Average(row => row.BusAmps), 0.15);
    }

    [TestMethod]
    public void MaxASparesABrick()
    {
        Trace trace = Trace.Of(ThreeLfp(60, new ChargerEvent(0, Brick(3.3)), At.Amps(30, 2), At.NoLoad(40), At.Type(50, "status")) with { Setup = ["set charger.max_a 2.5"] });

        Assert.AreEqual(0, Hiccups(trace));
        Assert.AreEqual(2.5, trace.Between(15, 60).Average(row => row.Source.Amps), 0.05);
        Assert.Contains("limit: charger.max_a", trace.Console);
    }

    [TestMethod]
    public void ABrickThatHiccupsIsBackedOffFromAndTriedEverMoreRarely()
    {
        Trace trace = Trace.Of(ThreeLfp(1200, new ChargerEvent(0, Brick(3.3)), At.Amps(0, 1), At.Type(1100, "status")));

        Assert.IsInRange(2, 10, Hiccups(trace));
        Assert.IsLessThanOrEqualTo(2, trace.Between(600, 1200).Zip(trace.Between(600.04, 1200)).Count(rows => rows.First.Source.On && !rows.Second.Source.On));
        Assert.IsGreaterThan(0.88 * 3.3, trace.Between(600, 1200).Average(row => row.Source.Amps));
        Assert.IsGreaterThan(12, trace.Between(10, 1200).Min(row => row.LoadVolts));
        Assert.Contains("limit: the source cuts out at more", trace.Console);
    }

    [TestMethod]
    public void MinVSparesAStarterBattery()
    {
        ChargerSpec alternator = new(60, 14.2) { Ohms = 0.25 };
        Trace trace = Trace.Of(ThreeLfp(80, new ChargerEvent(0, alternator), At.Type(25, "status"), new ChargerEvent(30, alternator with { Volts = 12.7 }), At.Type(50, "status"), new ChargerEvent(55, alternator)) with
        {
            Setup = ["set charger.min_v 13.2"],
        });

        Assert.IsInRange(13.2, 13.45, trace.Between(5, 30).Min(row => row.Source.Volts));
        Assert.IsGreaterThan(3, trace.Between(20, 30).Average(row => row.Source.Amps));
        Assert.AreEqual(0, trace.Between(31, 55).Max(row => row.Source.StageAmps));
        Assert.IsGreaterThan(3, trace.Between(70, 80).Average(row => row.Source.Amps));
        Assert.Contains("limit: charger.min_v", trace.Console);
        Assert.Contains("limit: under charger.min_v", trace.Console);
    }

    [TestMethod]
    [DataRow(14.4, 13.5)]
    [DataRow(13.5, 14.4)]
    public void AChargerThatChangesItsVoltageIsFollowed(double firstVolts, double laterVolts)
    {
        Trace trace = Trace.Of(ThreeLfp(400, At.Charger(0, 4, firstVolts), At.Charger(20, 4, laterVolts)));

        Assert.IsGreaterThan(3.9, trace.Between(30, 40).Average(row => row.Source.Amps));
        Assert.IsGreaterThan(0.975 * 4 * laterVolts, trace.Between(350, 400).Average(Watts));
    }

    [TestMethod]
    [DataRow(30, false, "limit: over 26 V")]
    [DataRow(14.4, true, "source: none")]
    [DataRow(9, false, "limit: too low to feed the bus")]
    public void ASourceThatCannotBeUsedIsLeftOutAndTheNextIsTaken(double volts, bool isReversed, string words)
    {
        Trace trace = Trace.Of(ThreeLfp(40, At.Amps(0, 3), new ChargerEvent(10, new ChargerSpec(20, volts) { Reversed = isReversed }), At.Type(15, "status"), At.Charger(20, 20, 14.4)));

        Assert.AreEqual(0, trace.Between(0, 20).Max(row => row.Source.StageAmps));
        Assert.IsGreaterThan(12, trace.Between(5, 40).Min(row => row.LoadVolts));
        Assert.IsGreaterThan(7.5, trace[39].Source.StageAmps);
        Assert.Contains(words, trace.Console);
    }

    [TestMethod]
    [DataRow("StageDead", false)]
    [DataRow("SensorSilent", false)]
    [DataRow("SensorFrozen", false)]
    [DataRow("SensorZero", false)]
    [DataRow("SensorClipped", false)]
    [DataRow("SensorSilent", true)]
    public void ADeadStageOrALyingSensorStopsChargingAlone(string kind, bool isOfTheSource)
    {
        FaultEvent fault = At.Fault(15, Enum.Parse<FaultKind>(kind), isOfTheSource ? FaultEvent.SourceSensor : FaultEvent.ChargerStage);
        Trace trace = Trace.Of(ThreeLfp(40, At.Amps(0, 3), At.Charger(0, 20, 14.4), fault));

        Assert.Contains("# charger fault", trace.Console);
        Assert.IsTrue(trace.Between(15, 40).Any(row => !row.Source.On));
        Assert.IsTrue(trace.Between(5, 40).All(row => row.LoadVolts > 12 && row.Slots.All(slot => slot.On)));
    }

    [TestMethod]
    [DataRow(0.9995, 25, "the modules are full")]
    [DataRow(0.5, -10, "too cold to charge")]
    public void TheSourceCarriesTheLoadBesideModulesThatTakeNothingAndTheyTakeOver(double soc, double celsius, string words)
    {
        Trace trace = Trace.Of(ThreeLfp(130, new TemperatureEvent(0, 0, celsius), At.Amps(0, 3), At.Charger(0, 10, 19), At.Type(110, "status"), new ChargerEvent(120, null)) with
        {
            Modules = [Lfp(2, soc, 0.03), Lfp(2, soc, 0.05)],
        });

        Assert.AreEqual(3, trace.Between(100, 120).Average(row => row.Source.StageAmps), 0.03);
        Assert.IsTrue(trace.Between(5, 130).All(row => row.LoadVolts > 12 && row.Slots[0].On && row.Slots[1].On));
        Assert.Contains("limit: " + words, trace.Console);
    }

    [TestMethod]
    public void ItCarriesTheLoadBesideEmptyModulesAndFillsThem()
    {
        Trace trace = Trace.Of(ThreeLfp(200, At.Amps(0, 3), At.Charger(150, 10, 14.4)) with { Modules = [Lfp(1, 0.04, 0.05), Lfp(1, 0.04, 0.08)] });

        Assert.AreEqual(0, trace[149].LoadAmps);
        Assert.IsTrue(trace.Between(190, 200).All(row => row.LoadVolts > 11 && row.BusAmps < -1));
    }

    [TestMethod]
    public void ItCarriesTheLoadWithNoModuleAtAll()
    {
        Trace trace = Trace.Of(ThreeLfp(50, At.Amps(0, 3), At.Charger(0, 10, 19), new RemoveEvent(15, 1), At.Type(45, "status")) with { Modules = [Lfp(10, 0.5, 0.05)] });

        Assert.IsTrue(trace.Between(30, 50).All(row => row.LoadVolts is > 12.5 and < 14 && !row.Slots[0].On));
        Assert.Contains("running on the source alone", trace.Console);
    }

    [TestMethod]
    public void ALoadStepIntoThePulseLimitIsNoFault()
    {
        Trace trace = Trace.Of(ThreeLfp(25, At.Charger(0, 20, 17.9), At.Amps(20, 8)) with { Modules = [Supply(10.9, 0.18), LeadAcid(11, 0.41, 0.03), LeadAcid(13, 0.56, 0.06)] });

        Assert.DoesNotContain("fault", trace.Console);
        Assert.IsGreaterThan(8.5, trace.Between(19.9, 20.2).Max(row => row.Source.StageAmps));
        Assert.IsLessThan(8.4, trace.Between(20.25, 25).Max(row => row.Source.StageAmps));
    }

    [TestMethod]
    public void WhatOneModuleMayNoLongerTakeIsNotPushedIntoAFullOne()
    {
        Trace trace = Trace.Of(ThreeLfp(40, At.Amps(0, 1), new ChargerEvent(0, new PanelSpec(23, 19.3, 3.8, 3.5)), At.Type(30, "set m1.charge_a 0")) with
        {
            Modules = [Nmc(10, 0.6, 0.1), Nmc(5, 0.967, 0.11, cells: 3)],
        });

        Assert.IsLessThan(-3, trace.MeanAmps(1, 28, 30));
        Assert.AreEqual(0, trace.MeanAmps(1, 32, 40), 0.02);
        Assert.IsLessThan(1.005 * 12.45, trace.Rows.Max(row => row.Slots[1].Volts!.Value));
    }

    [TestMethod]
    public void ALowModuleBesideAHighOneIsNotPassedByTheRisingBus()
    {
        for (int seed = 41; seed <= 50; seed++)
        {
            Trace trace = Trace.Of(ThreeLfp(10, At.Amps(0, 1)) with { Seed = seed, Modules = [Nmc(8, 0.14, 0.09, cells: 3), Nmc(8, 0.27, 0.04)] });

            Assert.DoesNotContain("fault", trace.Console);
            Assert.IsGreaterThan(9.5, trace[10].LoadVolts, $"seed {seed}");
        }
    }

    [TestMethod]
    public void StatusGivesTheSourcesFiguresAndHealthItsEnergy()
    {
        Trace trace = Trace.Of(ThreeLfp(205, new ChargerEvent(0, s_panel), At.Type(100, "status"), At.Type(200, "health")));

        double[] status = Numbers(StatusLine(), trace);
        Assert.AreEqual(trace[100].Source.Volts, status[0], 0.6);
        Assert.AreEqual(trace[100].Source.Amps, status[1], 0.15);
        Assert.AreEqual(Watts(trace[100]), status[2], 2);
        Assert.AreEqual(trace.Between(0, 200).Average(Watts) * 200 / 3600, Numbers(HealthLine(), trace)[0], 0.15);
    }

    [TestMethod]
    [DataRow("charger = { amps = 20, volts = 30 }", "over 26 V")]
    [DataRow("charger = { amps = 20, volts = 14.4, reversed = true }", "plugged in the wrong way round")]
    [DataRow("charger = { amps = 20, volts = 14.4 }\n[[event]]\nat_s = 0\ntemperature = { slot = 0, celsius = -10 }", "too cold to charge")]
    public void TheSummaryOfARunSaysWhyThePackDidNotCharge(string happening, string cause)
    {
        using Cli.Workspace files = new();

        string summary = Cli.Workspace.Run("run", files.Scenario("duration_s = 60", $"[[event]]\nat_s = 0\n{happening}\n")).Succeeded().Out;

        Assert.Contains(cause, summary.Split("Why it gave no more:")[1]);
    }

    private static ChargerSpec Brick(double amps) => new(amps, 19) { Ohms = 0.05, Hiccup = true };

    private static int Hiccups(Trace trace) => ((Charger)trace.Simulation.Board.Circuit.Source).Hiccups;

    private static double Watts(Sample row) => row.Source.Volts * row.Source.Amps;

    private static double[] Numbers(Regex line, Trace trace) => [.. line.Match(trace.Console).Groups.Values.Skip(1).Select(group => double.Parse(group.Value, CultureInfo.InvariantCulture))];

    [GeneratedRegex(@"source: ([\d.]+) V, ([\d.]+) A, ([\d.]+) W, limit: all that the source has")]
    private static partial Regex StatusLine();

    [GeneratedRegex(@"source: ([\d.]+) Wh in its lifetime")]
    private static partial Regex HealthLine();
}
