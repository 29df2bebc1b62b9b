using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Sweeps;
using NanoBms.Simulator.Tests.Support;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Safety;

/// <summary>When the load switch opens and closes. The sweeps hold the figures.</summary>
[TestClass]
public sealed class LoadTests
{
    private static readonly Scenario s_runsEmpty = new() { Modules = [Lfp(1, 0.08, 0.05)], DurationSeconds = 900 };

    [TestMethod]
    public void TheBusIsUpBeforeTheLoadGetsAnything()
    {
        Trace trace = Trace.Of(ThreeLfp(8, At.Ohms(0, 4)));

        Assert.IsGreaterThan(12, trace.Rows.TakeWhile(row => row.LoadVolts < 0.1).Last().BusVolts);
        Assert.IsTrue(LoadWatch.IsOn(trace[4]));
    }

    [TestMethod]
    public void LoadOffLeavesThePackChargingAndLoadOnBringsItBack()
    {
        Trace trace = Trace.Of(ThreeLfp(40, At.Amps(0, 2), At.Charger(0, 4, 18), At.Type(15, "load off"), At.Type(30, "load on")));

        Assert.IsTrue(trace.Between(15.5, 30).All(row => row.LoadAmps == 0 && row.Slots.All(slot => slot.On)));
        Assert.IsLessThan(-1, trace.MeanAmps(1, 25, 30));
        Assert.IsTrue(trace.Between(32, 40).All(LoadWatch.IsOn));
    }

    [TestMethod]
    public void OffCutsTheBoardsOwnSupplyUntilTheButtonWakesIt()
    {
        Scenario stored = ThreeLfp(30, At.Amps(0, 2), At.Type(12, "off"));

        Assert.IsFalse(Trace.Of(stored).Simulation.Board.IsPowered);
        Assert.IsTrue(LoadWatch.IsOn(Trace.Of(stored with { DurationSeconds = 40, Events = [.. stored.Events, new ButtonEvent(30)] })[40]));
    }

    [TestMethod]
    [DataRow(10, false)]
    [DataRow(20, true)]
    public void AnEmptyPackChargesWithItsLoadOffUntilItHoldsTheSetReserve(int percent, bool isSet)
    {
        Trace trace = Trace.Of(s_runsEmpty with { Setup = isSet ? [$"set load.resume_soc {percent}"] : [], Events = [At.Amps(0, 3), At.Charger(200, 1, 15)] });

        Assert.IsTrue(trace.Between(150, 200).All(row => row.LoadAmps == 0 && row.Slots[0].On));
        Sample back = trace.Between(200, 900).First(LoadWatch.IsOn);
        Assert.AreEqual(percent, 100 * (back.Slots[0].Soc!.Value - trace[200].Slots[0].Soc!.Value), 2.5);
    }

    [TestMethod]
    public void ASourceThatCanCarryTheLoadBringsItBackAtOnce()
    {
        Trace trace = Trace.Of(s_runsEmpty with { DurationSeconds = 260, Events = [At.Amps(0, 2), At.Charger(200, 10, 18)] });

        Assert.IsFalse(LoadWatch.IsOn(trace[199]));
        Assert.IsTrue(trace.Between(220, 260).All(LoadWatch.IsOn));
    }

    [TestMethod]
    public void AShortIsRetriedWithAGrowingPauseAndNeverLatches()
    {
        List<double> triesSeconds = [];
        double joules = 0;
        Trace trace = Trace.Of(ThreeLfp(400, At.Amps(0, 2), At.Fault(12, FaultKind.LoadShort), At.Heal(340, FaultKind.LoadShort)), prepare: simulation => simulation.Sampled += row =>
        {
            double nowJoules = simulation.Board.Reference!.LoadSwitch.Joules;
            if (nowJoules > joules + 0.1 && row.Seconds is >= 12 and < 340 && row.Seconds > triesSeconds.LastOrDefault() + 3)
            {
                triesSeconds.Add(row.Seconds);
            }

            joules = nowJoules;
        });

        int[] pausesSeconds = [.. triesSeconds.Zip(triesSeconds.Skip(1), (before, after) => 5 * (int)((after - before) / 5))];
        CollectionAssert.AreEqual(new[] { 5, 10, 20, 40, 40, 40 }, pausesSeconds[..6], string.Join(' ', pausesSeconds));
        Assert.IsTrue(LoadWatch.IsOn(trace[400]));
    }

    [TestMethod]
    public void AnOverloadOpensTheSwitchAndTheChargeGoesOn()
    {
        Trace trace = Trace.Of(ThreeLfp(60, At.Charger(0, 2, 18), At.Amps(12, 9)) with { Modules = [Lfp(20, 0.5, 0.03)] });

        Assert.IsGreaterThan(0.7, trace.Between(12, 60).Average(row => row.LoadAmps == 0 ? 1 : 0));
        Assert.IsLessThan(-1, trace.MeanAmps(1, 12, 60));
    }

    [TestMethod]
    [DataRow(45.0)]
    [DataRow(90.0)]
    public void ALoadThatIsTooMuchForASourceAloneIsShedAndNoSensorIsBlamed(double watts)
    {
        Trace trace = Trace.Of(ThreeLfp(300, new RemoveEvent(5, 1), At.Watts(20, watts), new ChargerEvent(0, new PanelSpec(22.1, 18.2, 2.46, 2.3))) with { Modules = [Lfp(10, 0.5, 0.05)] });

        CollectionAssert.AreEqual(new[] { "# pack fault: bus-low" }, trace.Console.Split("\r\n").Where(line => line.Contains("fault", StringComparison.Ordinal)).Distinct().ToArray(), trace.Console);
    }

    [TestMethod]
    public void ALoadThatALoneModuleCannotStartIsShedAndItsStageRunsOn()
    {
        Trace trace = Trace.Of(new() { DurationSeconds = 60, Modules = [Nmc(16, 0.046, 0.02)], Events = [At.Watts(0, 58.4)] });

        Assert.Contains("pack fault: overload", trace.Console);
        Assert.IsTrue(trace.Between(4, 60).All(row => row.Slots[0].On));
    }

    [TestMethod]
    [DataRow(100.0)]
    [DataRow(120.0)]
    public void ARippleDelaysTheCatchingOfALyingSensorByUnderASecond(double hertz)
    {
        static double SecondsToStop(double rippleHertz)
        {
            Trace trace = Trace.Of(ThreeLfp(40, new LoadEvent(10, new CurrentLoad(6) { RippleHertz = rippleHertz }), At.Fault(30, FaultKind.SensorZero, 2)));
            Assert.IsTrue(trace.Between(10, 30).All(row => row.Slots.All(slot => slot.On)));
            return trace.Between(30, 40).First(row => !row.Slots[1].On).Seconds;
        }

        Assert.IsLessThan(SecondsToStop(0) + 1, SecondsToStop(hertz));
    }
}
