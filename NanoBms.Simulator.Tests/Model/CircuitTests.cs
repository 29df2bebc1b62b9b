using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Sweeps;
using NanoBms.Simulator.Tests.Support;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Model;

[TestClass]
public sealed class CircuitTests
{
    [TestMethod]
    public void ALoadStepSplitsByImpedanceWhileTheDutiesStand()
    {
        ModuleSpec[] modules = [Supply(12, 0.02), Supply(14.4, 0.06), Supply(16.8, 0.15)];

        PowerCircuit circuit = Solve(new CurrentLoad(12), [.. modules.Select(module => (module, DutyFor(module, 11.5, 1)))]);

        foreach ((Stage stage, double amps) in circuit.Stages.Zip((double[])[4.5, 4.0, 3.4]))
        {
            Assert.AreEqual(amps, stage.Amps, 0.12);
        }
    }

    [TestMethod]
    [DataRow(12.0, 0.02)]
    [DataRow(14.4, 0.06)]
    [DataRow(16.8, 0.15)]
    public void AQuarterOfAVoltFromAStiffChargerIsOverTwoAmperes(double volts, double ohms)
    {
        ModuleSpec module = Supply(volts, ohms);
        Stage stage = Solve(new NoLoad(), (module, DutyFor(module, 11.5, -2))).Stages[0];

        Assert.IsInRange(1.8, 3.1, stage.AmpsAt(11.5) - stage.AmpsAt(11.75));
    }

    [TestMethod]
    public void DutyZeroWhileEnabledIsAShortAndAStoppedStageHasItsBodyDiode()
    {
        Stage stage = Solve(new NoLoad(), (Supply(10, 0.02), 0)).Stages[0];
        Assert.IsLessThan(-100, stage.AmpsAt(12));

        stage.IsSwitching = false;
        Assert.AreEqual(0, stage.AmpsAt(10.6));
        Assert.AreEqual(-2 / (0.068 + 0.02), stage.AmpsAt(12.7), 1e-9);

        stage.IsConnected = false;
        Assert.AreEqual(0, stage.AmpsAt(12.7));
    }

    [TestMethod]
    public void AtLightLoadTheDiodeStagesCurrentStopsAndItsVoltageRisesAboveDutyTimesInput()
    {
        PowerCircuit circuit = Solve(PowerCircuit.Of(StageKind.Diode), new ResistorLoad(200), (Supply(12, 1), 0.3));

        // The textbook ratio for K = 2L / RT = 0.206 is 0.477.
        Assert.AreEqual(0.477 * 12, circuit.BusVolts, 0.1);
    }

    [TestMethod]
    [DataRow(12.0, 3.0)]
    [DataRow(4.0, 2.25)]
    public void UnderEightVoltsAConstantPowerLoadIsAResistor(double volts, double amps) => Assert.AreEqual(amps, new Load(new PowerLoad(36), 0).AmpsAt(volts), 1e-12);

    [TestMethod]
    [DataRow(0.0, 2.0)]
    [DataRow(6.5, 3.0)]
    [DataRow(7.0, -2.0)]
    [DataRow(99.0, -2.0)]
    public void AProfileIsInterpolatedFromItsEventsTime(double seconds, double amps)
    {
        Load load = new(new ProfileLoad([1, 2, 2], [1, 2, -1], Scale: 2), startSeconds: 5);

        load.MoveTo(seconds, 12);

        Assert.AreEqual(amps, load.AmpsAt(12), 1e-12);
    }

    [TestMethod]
    [DataRow(14.0, -5.0)]
    [DataRow(12.2, -2.0)]
    [DataRow(11.0, 0.0)]
    public void AChargerGivesItsCurrentThenItsVoltageAndNeverSinks(double chargerVolts, double amps)
    {
        Sample row = DirectWiring.Run(new Scenario { DurationSeconds = 0, Modules = [Supply(12, 0.1)], Events = [At.Charger(0, 5, chargerVolts)] }).Single();

        Assert.AreEqual(amps, row.BusAmps, 0.03);
    }

    [TestMethod]
    public void TheCurrentsOfAnyStateAddUp()
    {
        for (int seed = 1; seed <= 500; seed++)
        {
            Draw draw = new(seed);
            PowerCircuit circuit = PowerCircuit.Of(draw.OneOf(Enum.GetValues<StageKind>()));
            LoadSpec load = draw.Load(draw.Spread(0.01, 30), 12);

            Solve(circuit, load, [.. circuit.Stages.Select(_ => (draw.Supply(), draw.Between(0, 1)))]);

            Assert.AreEqual(new Load(load, 0).AmpsAt(circuit.BusVolts), circuit.BusAmps, 1e-5, $"seed {seed}");
        }
    }

    [TestMethod]
    public void AWholeRunConservesChargeAndEnergy()
    {
        Scenario scenario = ThreeLfp(600, At.Watts(0, 90), At.NoLoad(300), At.Charger(300, 5, 17)) with { Modules = [Lfp(5, 0.7, 0.03), Nmc(3, 0.6, 0.1), Lfp(4, 0.6, 0.06)] };
        Trace trace = Trace.Of(scenario);
        double Sum(Func<Sample, double> rate) => trace.Rows.Sum(rate) * Recording.RowSeconds;

        for (int k = 0; k < 3; k++)
        {
            double lostAh = (scenario.Modules[k].Soc - trace[600].Slots[k].Soc!.Value) * scenario.Modules[k].CapacityAh;
            Assert.AreEqual(lostAh, Sum(row => row.Slots[k].ModuleAmps) / 3600, 1e-4);
        }

        double givenJoules = Sum(row => row.Slots.Sum(slot => slot.Volts!.Value * slot.Duty * slot.Amps));
        double heatJoules = Sum(row => row.Slots.Sum(slot => slot.Amps * SynchronousStage.DropVolts(slot.Amps, slot.Duty, slot.SourceVolts!.Value, 0)));
        Assert.IsGreaterThan(100, heatJoules);
        Assert.AreEqual(givenJoules, Sum(row => row.BusVolts * row.BusAmps) + heatJoules, 0.1);
    }

    [TestMethod]
    public void AModuleSagsFurtherUnderLoadAndRecoversAtRest()
    {
        BatteryModule module = new(Nmc(1e6, 0.51, 0.1));
        void Pass(double amps) => Enumerable.Range(0, 5000).ToList().ForEach(_ => module.Pass(amps, 1));

        Pass(2);
        Assert.AreEqual((4 * 3.782) - (0.65 * 0.1 * 2), module.SourceVolts, 1e-3);

        Pass(0);
        Assert.AreEqual(4 * 3.782, module.SourceVolts, 1e-3);
    }

    private static double DutyFor(ModuleSpec module, double busVolts, double amps)
    {
        double duty = 0.8;
        for (int round = 0; round < 20; round++)
        {
            duty = (busVolts + SynchronousStage.DropVolts(amps, duty, module.Volts, module.Ohms)) / module.Volts;
        }

        return duty;
    }

    private static PowerCircuit Solve(LoadSpec load, params (ModuleSpec Module, double Duty)[] stages) => Solve(PowerCircuit.Of(StageKind.Synchronous), load, stages);

    private static PowerCircuit Solve(PowerCircuit circuit, LoadSpec load, params (ModuleSpec Module, double Duty)[] stages)
    {
        circuit.Load = new Load(load, 0);
        foreach ((Stage stage, (ModuleSpec module, double duty)) in circuit.Stages.Zip(stages))
        {
            (stage.Module, stage.Duty, stage.IsSwitching) = (new BatteryModule(module), duty, true);
        }

        circuit.SolveAt(0);
        return circuit;
    }
}
