using NanoBms.Simulator.Commands;
using NanoBms.Simulator.Input;
using NanoBms.Simulator.Running;

namespace NanoBms.Simulator.Cost;

/// <summary>The ticks of a scenario by what they cost. Those that boot or write to flash overrun in any case, and stand apart.</summary>
internal sealed class CostProfile
{
    /// <param name="scenario">A file or a built-in's name; null for the <see cref="Workout"/>.</param>
    public CostProfile(string? scenario, CancellationToken cancel = default)
    {
        CountedCopy copy = new();
        string? mistake = copy.Twin(Simulate)(scenario, copy.Hits, (seconds, isBoot, wroteFlash) => Add(new Tick(seconds, copy.Executed()), isBoot, wroteFlash), cancel);
        if (mistake is not null)
        {
            throw new InputException(mistake);
        }
    }

    public Ranking ByIl { get; } = new(tick => tick.Total.Il);

    public Ranking ByCalls { get; } = new(tick => tick.Total.Calls);

    public Ranking ByTime { get; } = new(tick => tick.Total.EstimatedMicroseconds);

    public Ranking ByCoreAllocations { get; } = new(tick => tick.CoreAllocations);

    public Ranking FlashTicks { get; } = new(tick => tick.Total.Il);

    public Ranking Boots { get; } = new(tick => tick.Total.Il);

    // Runs in the copy, whose InputException is not ours, and so returns the message.
    private static string? Simulate(string? scenario, int[] hits, Action<double, bool, bool> tickEnded, CancellationToken cancel)
    {
        try
        {
            BoardRun? usersRun = scenario is null ? null : new BoardRun(ScenarioFile.Open(scenario), flashFolder: null);
            Simulation simulation = usersRun?.Simulation ?? new Simulation(Workout.Scenario);
            _ = new TickMeter(simulation, hits, tickEnded);
            Action<CancellationToken> run = usersRun is null ? simulation.Run : usersRun.Run;
            run(cancel);

            // The firmware catches everything, so a crash that the scenario did not ask for would pass for a reboot.
            return simulation.Processor.Crashes.Find(each => each is not InvalidOperationException) is { } crash
                ? throw new InvalidOperationException("The board's build crashed.", crash)
                : null;
        }
        catch (InputException e)
        {
            return e.Message;
        }
    }

    private void Add(Tick tick, bool isBoot, bool wroteFlash)
    {
        Ranking[] rankings = isBoot ? [Boots] : wroteFlash ? [FlashTicks] : [ByIl, ByCalls, ByTime, ByCoreAllocations];
        Array.ForEach(rankings, ranking => ranking.Add(tick));
    }
}
