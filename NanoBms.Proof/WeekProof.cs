using NanoBms.Simulator.Cost;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Proof;

/// <summary>Seven days on the virtual board without a reboot, each with the workout, a discharge and a charge. The live heap must not grow.</summary>
internal static class WeekProof
{
    public const int MostLiveBytes = 36_000;

    private const int Days = 7;
    private const double Hour = 3600;
    private const double Day = 24 * Hour;

    public static void Run()
    {
        ScenarioEvent[] daily =
        [
            .. Workout.Scenario.Events,
            new ChargerEvent(Hour, null),
            new LoadEvent(Hour, new CurrentLoad(2)),
            new LoadEvent(8 * Hour, new NoLoad()),
            new ChargerEvent(8 * Hour, new ChargerSpec(5, 14.4)),
            new ChargerEvent(23 * Hour, null),
        ];
        Simulation simulation = new(Workout.Scenario with
        {
            DurationSeconds = Days * Day,
            Events = [.. Enumerable.Range(0, Days).SelectMany(day => daily.Select(each => each with { AtSeconds = each.AtSeconds + (day * Day) }))],
        });

        int boots = 0;
        List<int>[] bytes = [.. Enumerable.Range(0, Days).Select(_ => new List<int>())];
        double[] ampHours = new double[Days];
        simulation.Processor.Booted += _ => boots++;
        simulation.Sampled += sample =>
        {
            int day = Math.Min((int)(sample.Seconds / Day), Days - 1);
            ampHours[day] += sample.LoadAmps * Sampler.Period / 1e6 / Hour;
            if (sample.Seconds % 60 == 0 && simulation.Processor.Controller is { } controller)
            {
                bytes[day].Add(LiveHeap.Bytes(controller));
            }
        };
        simulation.Run();

        for (int day = 0; day < Days; day++)
        {
            Console.WriteLine($"day {day + 1}: {ampHours[day]:F1} Ah to the load, live objects {bytes[day].Min()} to {bytes[day].Max()} bytes");
        }

        // A leak raises a day's least all week. Fields that start empty raise it too, but only in the first days.
        if (boots != 1 || bytes[^1].Min() > bytes[..4].Max(day => day.Min()) || bytes.Max(day => day.Max()) > MostLiveBytes)
        {
            throw new ProofException(boots != 1 ? $"the board booted {boots} times, which would hide a leak" : "the live heap grew, or is over its limit");
        }
    }
}
