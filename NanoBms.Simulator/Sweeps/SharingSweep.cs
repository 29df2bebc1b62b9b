using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps;

/// <summary>How well the current is shared, beside the baselines on the same packs.</summary>
/// <param name="profile">A drive cycle, where one is given.</param>
internal sealed class SharingSweep(ProfileLoad? profile) : Sweep
{
    public const int LongestProfileSeconds = 7200;

    private const double TickBarAmps = 0.25;
    private const int HalfSecondRows = 12;

    private static readonly Figure s_idealMean = new("Mean over 4 s, ideal sensors", "mA", 10);
    private static readonly Figure s_typicalMean = new("The same, typical sensors", "mA", 100);
    private static readonly Figure s_tick = new("Every tick once settled", "A", TickBarAmps);
    private static readonly Figure s_recovery = new("Back within 0.25 A after a step", "s", 0.6);
    private static readonly Figure s_busVolts = new("Bus voltage off the optimum", "%", 0.5);
    private static readonly Figure s_charger = new("Least current from a charger meanwhile", "A", 1, IsFloor: true);
    private static readonly Figure s_stiffCounts = new("Stiff charger: a duty off its second's mean", "counts", 2);
    private static readonly Figure s_stiffAmps = new("Stiff charger: peak to peak", "A", null);
    private static readonly Figure s_limits = new("Current limits, 1 to 2 s after a step", "%", 2);
    private static readonly Figure s_resistance = new("Resistance, of 15 % or 15 mΩ", "%", 100);
    private static readonly Figure s_profile = new("Drive cycle, RMS", "A", 0.15);

    private readonly Scorecard _straight = new();
    private readonly Scorecard _exact = new();
    private readonly Scorecard _wrong = new();

    public override int DefaultRuns => 200;

    public override IReadOnlyList<Figure> Figures =>
        [s_idealMean, s_typicalMean, s_tick, s_recovery, s_busVolts, s_charger, s_stiffCounts, s_stiffAmps, s_limits, s_resistance, .. profile is null ? (Figure[])[] : [s_profile]];

    public override IReadOnlyList<(string Name, Scorecard Card)> Baselines => [("Wired straight", _straight), ("Paper, exact", _exact), ("Paper, 1 % wrong", _wrong)];

    public override void Run(int seed)
    {
        SharingCourse course = new(seed);
        foreach (SensorQuality sensors in Enum.GetValues<SensorQuality>())
        {
            Recording run = Record(course.Scenario with { Name = sensors.ToString(), Sensors = sensors });
            string where = $"seed {seed}, {sensors.ToString().ToLowerInvariant()}";
            JudgePhases(Card, course, run, sensors == SensorQuality.Ideal ? s_idealMean : s_typicalMean, where);
            JudgeLimits(course, run, where);
            JudgeResistances(run[course.VariedSeconds], where);
            JudgeResistances(run.Rows[^1], where + ", at the end");
        }

        (Scorecard Card, Func<Scenario, IEnumerable<Sample>> Run)[] baselines =
            [(_straight, DirectWiring.Run), (_exact, scenario => OpenLoop.Run(scenario, 0)), (_wrong, scenario => OpenLoop.Run(scenario, 0.01))];
        foreach ((Scorecard card, Func<Scenario, IEnumerable<Sample>> run) in baselines)
        {
            JudgePhases(card, course, new Recording([.. run(course.Scenario)]), s_idealMean, $"seed {seed}");
            JudgeProfile(card, course, scenario => new Recording([.. run(scenario)]));
        }

        JudgeProfile(Card, course, Record);
    }

    private static double ErrorAmps(Sample row, int slot) => row.Slots[slot].Amps - (row.BusAmps / row.Slots.Length);

    private static double WorstOfSlots(Func<int, double> measure) => Enumerable.Range(0, Scenario.SlotCount).Max(slot => Math.Abs(measure(slot)));

    private static double WorstErrorAmps(Sample row) => WorstOfSlots(slot => ErrorAmps(row, slot));

    private static void JudgePhases(Scorecard card, SharingCourse course, Recording run, Figure mean, string pack)
    {
        foreach (Phase phase in course.Phases)
        {
            string where = $"{pack}, {phase.Name}";
            List<Sample> rows = run.Between(phase.SettledSeconds + phase.RampSeconds, phase.EndSeconds);
            card.Note(mean, 1000 * WorstOfSlots(slot => rows.Average(row => ErrorAmps(row, slot))), where);
            card.Note(s_tick, run.Between(phase.SettledSeconds, phase.EndSeconds).Max(WorstErrorAmps), where);
            double recoverySeconds = run.SecondsToSettle(phase.StartSeconds, phase.EndSeconds, row => WorstErrorAmps(row) <= TickBarAmps);
            card.Note(s_recovery, recoverySeconds < Phase.Seconds - 1 ? recoverySeconds : double.PositiveInfinity, where);
            double chargerAmps = rows.Average(row => row.LoadAmps - row.BusAmps);
            if (phase.HasCharger)
            {
                card.Note(s_charger, chargerAmps, where);
            }

            if (!phase.HasStiffCharger)
            {
                card.Note(s_busVolts, 100 * Math.Abs((rows.Average(row => row.BusVolts) / Optimum.BusVolts(rows[rows.Count / 2], chargerAmps)) - 1), where);
                continue;
            }

            card.Note(s_stiffAmps, WorstOfSlots(slot => rows.Max(row => row.Slots[slot].Amps) - rows.Min(row => row.Slots[slot].Amps)), where);
            card.Note(s_stiffCounts, 1024 * WorstOfSlots(slot => FarthestFromMean([.. rows.Select(row => row.Slots[slot].Duty)])), where);
        }
    }

    /// <summary>The mean is of the second around each value, since a duty rightly follows a lead-acid battery that rises under charge.</summary>
    private static double FarthestFromMean(double[] values) =>
        Enumerable.Range(HalfSecondRows, values.Length - (2 * HalfSecondRows)).Max(k => Math.Abs(values[k] - values[(k - HalfSecondRows)..(k + HalfSecondRows + 1)].Average()));

    private void JudgeLimits(SharingCourse course, Recording run, string pack)
    {
        foreach (LimitPhase phase in course.LimitPhases)
        {
            List<Sample> rows = run.Between(phase.StartSeconds + 1, phase.StartSeconds + 2);
            foreach (int slot in phase.Slots)
            {
                double amps = rows.Select(row => row.Slots[slot - 1]).Average(each => each.Amps * (phase.IsStageLimit ? 1 : each.Duty));
                Card.Note(s_limits, 100 * Math.Abs((Math.Abs(amps) / phase.Amps) - 1), $"{pack}, {phase.Name}");
            }
        }
    }

    private void JudgeResistances(Sample row, string where)
    {
        foreach (SlotSample slot in row.Slots)
        {
            double ohms = slot.Ohms ?? 0;
            Card.Note(s_resistance, 100 * Math.Abs((slot.OhmsEstimate ?? double.NaN) - ohms) / Math.Max(0.15 * ohms, 0.015), where);
        }
    }

    private void JudgeProfile(Scorecard card, SharingCourse course, Func<Scenario, Recording> run)
    {
        if (profile is not null)
        {
            Scenario scenario = course.Under(profile);
            List<Sample> rows = run(scenario).Between(scenario.Events[0].AtSeconds, scenario.DurationSeconds);
            card.Note(s_profile, WorstOfSlots(slot => Math.Sqrt(rows.Average(row => Math.Pow(ErrorAmps(row, slot), 2)))), $"seed {scenario.Seed}");
        }
    }
}
