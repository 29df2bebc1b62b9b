using System.Text.RegularExpressions;
using NanoBms.Simulator.Running;

namespace NanoBms.Simulator.Sweeps;

/// <summary>What a user would notice going wrong: the faults that the console announces, and stages that stop.</summary>
internal sealed partial class Incidents
{
    private readonly Simulation _simulation;
    private Sample? _last;

    public Incidents(Simulation simulation)
    {
        _simulation = simulation;
        ConsoleLines.Follow(simulation, (seconds, line) =>
        {
            if (Notice().Match(line) is { Success: true } notice)
            {
                Faults.Add(new Incident(seconds, notice.Groups["fault"].Value));
            }
        });
        simulation.Sampled += Watch;
    }

    public List<Incident> Faults { get; } = [];

    /// <summary>Of the modules' stages.</summary>
    public List<Incident> Stops { get; } = [];

    public List<Incident> Trips { get; } = [];

    public IEnumerable<Incident> All => [.. Trips, .. Faults, .. Stops];

    private void Watch(Sample row)
    {
        for (int k = 0; k < row.Slots.Length; k++)
        {
            if (_last?.Slots[k].On == true && !row.Slots[k].On)
            {
                Stops.Add(new Incident(row.Seconds, $"slot {k + 1} stopped"));
            }
        }

        if (_simulation.Board.Latch?.Trips > Trips.Count)
        {
            Trips.Add(new Incident(row.Seconds, "latch trip"));
        }

        _last = row;
    }

    [GeneratedRegex(@"^# (?<fault>([\w ]+ fault( latched)?|crash): [\w-]+)")]
    private static partial Regex Notice();
}

internal sealed record Incident(double Seconds, string What)
{
    /// <summary>Whether it only says that the pack has run down.</summary>
    public bool IsEmptyPack => What.EndsWith(": empty", StringComparison.Ordinal);

    public override string ToString() => $"{What} at {Seconds:0.##} s";
}
