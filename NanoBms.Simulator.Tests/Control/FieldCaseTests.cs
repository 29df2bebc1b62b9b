using NanoBms.Simulator.Input;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Sweeps;
using static NanoBms.Simulator.Tests.Support.Modules;
using At = NanoBms.Simulator.Tests.Support.At;

namespace NanoBms.Simulator.Tests.Control;

/// <summary>Ordinary sources and loads that systems like this one are known to get wrong.</summary>
[TestClass]
public sealed class FieldCaseTests
{
    [TestMethod]
    public void AFullPackLeavesTheLoadToTheCharger()
    {
        Outcome run = Outcome.Of("full-pack-on-mains");

        Assert.IsEmpty(run.Incidents.All, run.ToString());
        Assert.IsGreaterThan(0.99, run.Rows[^1].Slots.Min(slot => slot.Soc!.Value));
        Assert.IsLessThan(0.5 / 12, run.From(3000).Average(row => row.BusAmps));
        Assert.IsGreaterThan(12, run.From(10).Min(row => row.LoadVolts));
    }

    [TestMethod]
    public void SoDoesAColdOneWhichTakesNoCharge()
    {
        Outcome run = Outcome.Of("cold-pack-on-mains");

        Assert.IsGreaterThan(12, run.From(10).Min(row => row.LoadVolts));
        for (int k = 0; k < Scenario.SlotCount; k++)
        {
            Assert.IsInRange(-0.002, 0.5 / 12 / Scenario.SlotCount, run.From(70).Average(row => row.Slots[k].Amps), $"slot {k + 1}");
        }
    }

    [TestMethod]
    public void FloatHoldsWhateverTheChargersOwnVoltage()
    {
        Outcome run = Outcome.Of("lead-acid-float");

        Assert.IsEmpty(run.Incidents.All, run.ToString());
        Assert.AreEqual(0, run.From(12_600).Max(row => row.Slots.Max(slot => Math.Abs(slot.Volts!.Value - 13.8))), 0.1);
    }

    [TestMethod]
    public void AnOrdinaryChargerFillsEveryModule()
    {
        Outcome run = Outcome.Of("van-charger");

        Assert.IsEmpty(run.Incidents.All, run.ToString());
        Assert.IsGreaterThan(0.98, run.Rows[^1].Slots.Min(slot => slot.Soc!.Value));
    }

    [TestMethod]
    public void ALoneModuleFillsFromABigCharger()
    {
        Outcome run = Outcome.Of("lone-module-big-charger");

        Assert.IsEmpty(run.Incidents.All, run.ToString());
        Assert.IsGreaterThan(0.98, run.Rows[^1].Slots[0].Soc!.Value);
        Assert.IsGreaterThan(11.5, run.From(15).Min(row => row.LoadVolts));
    }

    [TestMethod]
    public void ASourceWeakerThanTheLoadIsStoredOrUsed()
    {
        Outcome run = Outcome.Of("source-weaker-than-load");

        Assert.IsGreaterThan(0.85 * 1.5, run.From(1800).Average(row => (row.LoadVolts > 10 ? row.LoadAmps : 0) - row.Slots.Sum(slot => slot.ModuleAmps)));
    }

    [TestMethod]
    public void AHeavyLoadRunsFromPowerUp()
    {
        Outcome run = Outcome.Of("constant-power-start");

        Assert.IsEmpty(run.Incidents.All, run.ToString());
        Assert.AreEqual(150, run.From(4).Min(row => row.LoadVolts * row.LoadAmps), 1);
    }

    [TestMethod]
    public void AModuleComesBackHoweverOftenItsOwnBmsOpens()
    {
        Outcome run = Outcome.Of("own-bms-opens-often");

        Assert.IsEmpty(run.Load.DropOuts, run.ToString());
        Assert.IsGreaterThan(0.5, run.From(7400).Min(row => row.Slots[1].Amps));
    }

    [TestMethod]
    [DataRow(100)]
    [DataRow(120)]
    public void RippleIsNotTakenForALyingSensor(int hertz)
    {
        Outcome run = new(ThreeLfp(300, new LoadEvent(0, new CurrentLoad(3) { RippleHertz = hertz })));

        Assert.IsEmpty(run.Incidents.All, run.ToString());
        Assert.AreEqual(3, run.From(10).Average(row => row.LoadAmps), 0.05);
    }

    [TestMethod]
    public void AModuleComesBackAnHourAfterItsThermistorLeadWasLoose()
    {
        IEnumerable<ScenarioEvent> loose = Enumerable.Range(1, 15).SelectMany(turn =>
            (ScenarioEvent[])[At.Fault(120 * turn, FaultKind.ThermistorOpen, 2), At.Heal((120 * turn) + 2, FaultKind.ThermistorOpen, 2)]);

        Outcome run = new(ThreeLfp(1800 + 3700, [At.Amps(0, 1.5), .. loose]));

        Assert.IsEmpty(run.Load.DropOuts, run.ToString());
        Assert.AreEqual(0.5, run.From(1800 + 3680).Average(row => row.Slots[1].Amps), 0.05);
    }

    /// <summary>A run of hours, of which about a row a second is kept.</summary>
    private sealed class Outcome
    {
        // Not a multiple of the firmware's round of eight ticks.
        private const int RowsPerKept = 23;

        public Outcome(Scenario scenario)
        {
            Simulation simulation = new(scenario);
            (Incidents, Load) = (new(simulation), new(simulation, 10));
            int count = 0;
            simulation.Sampled += row =>
            {
                if (count++ % RowsPerKept == 0)
                {
                    Rows.Add(row);
                }
            };
            simulation.Run();
        }

        public Incidents Incidents { get; }

        public LoadWatch Load { get; }

        public List<Sample> Rows { get; } = [];

        public static Outcome Of(string name) => new(ScenarioFile.Open(Repository.PathOf($"NanoBms.Simulator.Tests/Control/Cases/{name}.toml")).Scenario);

        public IEnumerable<Sample> From(double seconds) => Rows.Where(row => row.Seconds >= seconds);

        public override string ToString() => string.Join('\n', Incidents.All.Concat(Load.DropOuts).OrderBy(each => each.Seconds).Take(10));
    }
}
