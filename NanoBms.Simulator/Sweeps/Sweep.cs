using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps;

/// <summary>Many seeded runs of the firmware, judged on the circuit's true values. The tests run the first few seeds.</summary>
internal abstract class Sweep
{
    /// <summary>Raised before each run, so that one seed can be looked into.</summary>
    public event Action<Scenario, Simulation>? Starting;

    public Scorecard Card { get; } = new();

    public abstract int DefaultRuns { get; }

    public abstract IReadOnlyList<Figure> Figures { get; }

    public virtual IReadOnlyList<(string Name, Scorecard Card)> Baselines => [];

    public IEnumerable<string> Misses => Card.Misses(Figures);

    /// <summary>Several threads may call this at once.</summary>
    public abstract void Run(int seed);

    /// <summary>Enough to find a run again: its seed, and its name where a seed has several.</summary>
    protected static string Where(Scenario scenario) => scenario.Name == Scenario.DefaultName ? $"seed {scenario.Seed}" : $"seed {scenario.Seed}, {scenario.Name}";

    protected Simulation Prepare(Scenario scenario)
    {
        Simulation simulation = new(scenario);
        Starting?.Invoke(scenario, simulation);
        return simulation;
    }

    protected Recording Record(Scenario scenario) => Recording.Take(Prepare(scenario));
}
