using NanoBms.Simulator.Cost;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Loads;

/// <summary>Whether a board can be left alone through a <see cref="Year"/>.</summary>
internal sealed class YearSweep(int days) : Sweep
{
    // As docs/storage.md reckons it: the most worn block is erased once in 48 writes, and bears 100,000 erases.
    private const double LifeWrites = 48 * 100_000;

    private static readonly Figure s_faults = new("Faults but for cold, and latch trips", "", 0);
    private static readonly Figure s_restarts = new("Restarts", "", 0);
    private static readonly Figure s_dark = new("Time with the load off", "h", null);
    private static readonly Figure s_excess = new("Longest that a module is outside a limit", "s", 2);
    private static readonly Figure s_growth = new("The firmware's objects: growth from the first half to the second", "bytes", 500);
    private static readonly Figure s_flash = new("The flash's life at this rate", "years", 10, IsFloor: true);

    public override int DefaultRuns => 1;

    public override IReadOnlyList<Figure> Figures => [s_faults, s_restarts, s_dark, s_excess, s_growth, s_flash];

    public override void Run(int seed)
    {
        Scenario scenario = Year.Of(seed, days);
        Simulation simulation = Prepare(scenario);
        Incidents incidents = new(simulation);
        LoadWatch load = new(simulation, 10);
        LimitWatch limits = new(simulation);
        int[] mostBytes = [0, 0];
        (int boots, int writes, double weighSeconds) = (0, 0, 60);
        simulation.Board.Drive.Written += _ => writes++;
        simulation.Processor.Booted += _ => boots++;
        simulation.Sampled += row =>
        {
            if (row.Seconds >= weighSeconds && simulation.Processor.Controller is { } controller)
            {
                int half = row.Seconds < scenario.DurationSeconds / 2 ? 0 : 1;
                mostBytes[half] = Math.Max(mostBytes[half], LiveHeap.Bytes(controller));
                weighSeconds += 3600;
            }
        };
        simulation.Run();

        string where = Where(scenario);
        Card.Note(s_faults, incidents.Faults.Where(fault => !fault.What.Contains("cold", StringComparison.Ordinal)).Concat(incidents.Trips), where);
        Card.Note(s_restarts, boots - 1, where);
        Card.Note(s_dark, load.OffSeconds / 3600, where);
        Card.Note(s_excess, limits.LongestOfAll.Seconds, $"{where}, {limits.LongestOfAll.Where}");
        Card.Note(s_growth, mostBytes[1] - mostBytes[0], where);
        Card.Note(s_flash, LifeWrites * days / Year.Days / writes, where);
    }
}
