using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps;

/// <summary>The paper's experiment on benches of 3-12 V and 1-10 Ω, under loads of 3-100 Ω.</summary>
internal sealed class BenchSweep : Sweep
{
    private const double StepSeconds = 20;
    private const double MeanSeconds = 8;
    private const int Steps = 4;

    private static readonly Figure s_duty = new("Mean duty off the optimum, ideal sensors", "", 0.003);
    private static readonly Figure s_equal = new("Mean current off equal, ideal sensors", "%", 2);
    private static readonly Figure s_typicalDuty = new("Mean duty off the optimum, typical sensors", "", null);
    private static readonly Figure s_typicalEqual = new("Mean current off equal, typical sensors", "%", null);
    private static readonly Figure s_ramp = new("Fastest rise of a duty", "% in 5 s", 100);

    public override int DefaultRuns => 200;

    public override IReadOnlyList<Figure> Figures => [s_duty, s_equal, s_typicalDuty, s_typicalEqual, s_ramp];

    /// <summary>Every fourth seed takes the corners of the ranges.</summary>
    public static Scenario ScenarioOf(int seed)
    {
        Draw draw = new(seed);
        double Pick(double low, double high) => seed % 4 == 0 ? draw.OneOf(low, high) : draw.Spread(low, high);
        return new Scenario
        {
            DurationSeconds = Steps * StepSeconds,
            Seed = seed,
            Stage = StageKind.Ideal,
            Modules = [.. Enumerable.Range(0, Scenario.SlotCount).Select(_ => new ModuleSpec { Chemistry = ModuleChemistry.Supply, Volts = Pick(3, 12), Ohms = Pick(1, 10) })],
            Events = [.. Enumerable.Range(0, Steps).Select(step => new LoadEvent(step * StepSeconds, new ResistorLoad(Pick(3, 100))))],
        };
    }

    public override void Run(int seed)
    {
        Judge(ScenarioOf(seed) with { Sensors = SensorQuality.Ideal }, s_duty, s_equal);
        Judge(ScenarioOf(seed), s_typicalDuty, s_typicalEqual);
    }

    /// <summary>Judges the end of each stretch between a scenario's load events.</summary>
    public void Judge(Scenario scenario) => Judge(scenario, s_duty, s_equal);

    private void Judge(Scenario scenario, Figure duty, Figure equal)
    {
        Recording run = Record(scenario);
        foreach (double endSeconds in scenario.Events.Skip(1).Select(step => step.AtSeconds).Append(scenario.DurationSeconds))
        {
            List<Sample> rows = run.Between(endSeconds - MeanSeconds, endSeconds);
            double loadOhms = ((ResistorLoad)rows[0].Load).Ohms;
            double[] ratios = [.. scenario.Modules.Select(module => (1 + (module.Ohms / (scenario.Modules.Count * loadOhms))) / module.Volts)];
            double shareAmps = rows.Average(row => row.BusAmps) / scenario.Modules.Count;
            for (int k = 0; k < ratios.Length; k++)
            {
                string where = $"seed {scenario.Seed}, slot {k + 1} at {endSeconds} s";
                Card.Note(duty, Math.Abs(rows.Average(row => row.Slots[k].Duty) - (ratios[k] / ratios.Max())), where);
                Card.Note(equal, 100 * Math.Abs((rows.Average(row => row.Slots[k].Amps) / shareAmps) - 1), where);
            }
        }

        double fastestRise = run.Rows.Zip(run.Rows.Skip(1)).Max(pair => pair.First.Slots.Zip(pair.Second.Slots).Max(slot => slot.Second.Duty - slot.First.Duty));
        Card.Note(s_ramp, 100 * fastestRise * 5 / Recording.RowSeconds, $"seed {scenario.Seed}");
    }
}
