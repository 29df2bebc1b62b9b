using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Sweeps;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Model;

[TestClass]
public sealed class ChargerStageTests
{
    private static readonly PanelSpec s_panel = new(22, 18, 6, 5.5);

    [TestMethod]
    public void ItsTwoSensorsReadItsCurrentAndHalfTheSource()
    {
        Rig rig = Charging(new ChargerSpec(20, 19) { Ohms = 0.1 }, 0.68);

        Assert.IsGreaterThan(3, rig.Row.Source.StageAmps);
        Assert.AreEqual(rig.Row.Source.StageAmps, rig.Amps(0x43), 0.002);
        Assert.AreEqual(-rig.Row.Source.StageAmps, rig.Row.BusAmps, 1e-5);
        Assert.AreEqual(0, rig.Amps(0x45));
        Assert.AreEqual(19 - (0.101 * rig.Row.Source.Amps), rig.Row.Source.Volts, 1e-4);
        Assert.AreEqual(0.996 * rig.Row.Source.Volts, 2 * rig.Volts(0x42), 0.01);
    }

    [TestMethod]
    public void AStiffSourceAtTooHighADutyIsHeldAtThePulseLimit()
    {
        Rig rig = Charging(new ChargerSpec(100, 14.4), 0.976);

        Assert.IsInRange(9.1, 9.5, rig.Row.Source.StageAmps);
        Assert.IsFalse(rig.Board.Latch.IsTripped);
    }

    [TestMethod]
    public void ASmallChargerSagsToBusOverDuty()
    {
        Sample row = Charging(new ChargerSpec(2, 19), 0.8).Row;

        Assert.AreEqual(2, row.Source.Amps, 0.001);
        Assert.AreEqual(row.BusVolts / 0.8, row.Source.Volts, 0.35);
    }

    [TestMethod]
    [DataRow(1000.0)]
    [DataRow(100.0)]
    public void APanelFollowsItsCurveAndSomeDutyFindsItsBest(double sun)
    {
        Rig rig = Rig.Running(12, Rig.ThreeOf(13.3)).Do(new SunEvent(0, sun)).Plug(s_panel).Run(0.1);

        SourceSample[] points = [.. Enumerable.Range(550, 450).Select(counts => rig.Drive(Rig.Charger, counts / 1024.0).Run(0.02).Row.Source)];

        foreach (SourceSample point in points)
        {
            Assert.AreEqual(6 * ((sun / 1000) - Math.Exp((point.Volts - 22) / (4 / Math.Log(12)))), point.Amps, 1e-5);
        }

        Assert.AreEqual(1, points.Max(point => point.Volts * point.Amps) / points[0].BestWatts, 1e-4);
    }

    [TestMethod]
    [DataRow(0.41, false)]
    [DataRow(0.38, true)]
    public void BehindItsDiodeItTakesNothingBackAndPumpsItsInput(double duty, bool trips)
    {
        Rig rig = Charging(new ChargerSpec(5, 24), 0.45).Drive(Rig.Charger, duty).Run(0.02);

        Assert.AreEqual((0, trips), (rig.Row.Source.StageAmps, rig.Board.Latch.IsTripped));
        Assert.AreEqual(24, rig.Row.Source.Volts, 0.001);
    }

    [TestMethod]
    [DataRow(30.0, false)]
    [DataRow(19.0, true)]
    public void ASourceThatIsTooHighOrReversedIsKeptOut(double volts, bool isReversed)
    {
        Rig rig = Charging(new ChargerSpec(20, 19), 0.66).Plug(new ChargerSpec(20, volts) { Reversed = isReversed }).Run(0.02);

        Assert.AreEqual((0, false, false), (rig.Row.Source.StageAmps, rig.Row.ChargerConnected, rig.Board.Latch.IsTripped));
        Assert.AreEqual(isReversed ? 0 : volts / 2, rig.Volts(0x42), 0.1);
    }

    [TestMethod]
    [DataRow(0.645, 0)]
    [DataRow(0.7, 3)]
    public void ABrickThatIsAskedForTooMuchRestsForASecond(double duty, int hiccups)
    {
        Rig rig = Charging(new ChargerSpec(3, 19) { Hiccup = true }, duty).Run(2.5);

        Assert.AreEqual(hiccups, ((Charger)rig.Circuit.Source).Hiccups);
        Assert.AreEqual(hiccups > 0, rig.Row.Source.Volts == 0);
    }

    [TestMethod]
    public void AloneItHoldsTheBusUpAndUnderALoadDownToo()
    {
        Rig rig = new Rig([]).Plug(s_panel).Plug(new CurrentLoad(2)).Start(Rig.Source).Drive(Rig.Charger, 0.6).Run(0.1);
        Assert.AreEqual(0.6 * 22, rig.Row.BusVolts, 0.05);

        rig.Switch(Rig.Load, true).Run(0.2).Drive(Rig.Charger, 0.55).Run(0.04);

        Assert.AreEqual(2, rig.Row.LoadAmps, 1e-6);
        Assert.AreEqual(2, rig.Row.Source.StageAmps, 0.01);
        Assert.AreEqual((0.55 * rig.Row.Source.Volts) - 0.24, rig.Row.BusVolts, 0.03);
    }

    [TestMethod]
    public void AModuleThatBlocksChargeGivesButDoesNotTake()
    {
        Rig rig = Rig.Running(12, Modules.Supply(13, 0.05)).Do(At.Fault(0, FaultKind.ModuleNoCharge, 1)).Plug(new CurrentLoad(2)).Switch(Rig.Load, true).Run(0.2);
        Assert.AreEqual(2, rig.Row.BusAmps, 0.01);

        rig.Plug(new ChargerSpec(20, 14.4)).Run(0.1).Drive(Rig.Charger, 0.95).Run(0.1);

        Assert.AreEqual(0, rig.Row.BusAmps);
        Assert.AreEqual(rig.Row.BusVolts * 13 / 12, rig.Circuit.Stages[0].InputVolts(rig.Row.BusVolts), 1e-9);
    }

    [TestMethod]
    public void TheCurrentsAddUpAndNoEnergyIsMadeForAnySourceAtAnyDuty()
    {
        for (int seed = 1; seed <= 300; seed++)
        {
            Draw draw = new(seed);
            ReferenceCircuit circuit = new();
            double volts = draw.Between(9, 28);
            double amps = draw.Spread(0.01, 100);
            circuit.Source = Source.Of(draw.Chance(0.5)
                ? new PanelSpec(volts, draw.Between(0.7, 0.9) * volts, amps, draw.Between(0.85, 0.99) * amps)
                : new ChargerSpec(amps, volts) { Ohms = draw.OneOf(0, 0.05, 2) });
            circuit.Stages[0].Module = new BatteryModule(Modules.Supply(13.3, draw.Spread(0.01, 0.3)));
            (circuit.Stages[0].Duty, circuit.Stages[0].IsSwitching, circuit.Input.IsSwitching, circuit.Input.IsConnected) = (0.9, true, true, true);
            for (int step = 1; step <= 20; step++)
            {
                circuit.Input.Duty = draw.Between(0, 1);
                circuit.Sun = new Course([0], [draw.OneOf(0, 1, 100, 1000)], 0);
                circuit.SolveAt(step);

                SourceSample source = Sampler.Take(0, circuit).Source;
                Assert.AreEqual(0, circuit.BusAmps + source.StageAmps, 1e-5, $"seed {seed}");
                Assert.IsLessThanOrEqualTo(source.BestWatts + 1e-3, source.Volts * source.Amps, $"seed {seed}");
                Assert.IsLessThanOrEqualTo((source.Volts * source.Amps) + 1e-6, circuit.BusVolts * source.StageAmps, $"seed {seed}");
            }
        }
    }

    [TestMethod]
    [DataRow(0.02, false)]
    [DataRow(120, true)]
    public void ItsInputKeepsItsChargeForAWhileAfterTheSourceHasGone(double seconds, bool trips)
    {
        Rig rig = Rig.Running(12, Rig.ThreeOf(13.3)).Plug(new ChargerSpec(5, 24)).Run(0.1).Do(new ChargerEvent(0, null)).Run(seconds);

        Assert.AreEqual(trips, rig.Drive(Rig.Charger, 0.5).Run(0.02).Board.Latch.IsTripped);
    }

    private static Rig Charging(SourceSpec source, double duty) => Rig.Running(12, Rig.ThreeOf(13.3)).Plug(source).Run(0.1).Drive(Rig.Charger, duty).Run(0.25);
}
