using System.Text.RegularExpressions;
using NanoBms.Simulator.Output;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Sweeps;

namespace NanoBms.Simulator.Commands;

/// <summary>Looks into the runs of one seed of a sweep.</summary>
internal sealed partial class SweepProbe
{
    private const int MostEventsShown = 80;

    private Stream? _trace;

    /// <summary>Only the runs whose names hold this are shown.</summary>
    public string Case { get; init; } = "";

    /// <summary>Takes each run's pack, events and console.</summary>
    public TextWriter? Console { get; init; }

    public IReadOnlyList<double> StatusSeconds { get; init; } = [];

    /// <summary>Takes the first run that is shown.</summary>
    public Stream? Trace { init => _trace = value; }

    public double TraceEverySeconds { get; init; }

    public List<string> Names { get; } = [];

    public bool HasShown { get; private set; }

    public void Follow(Scenario scenario, Simulation simulation)
    {
        Names.Add(scenario.Name);
        if (!scenario.Name.Contains(Case, StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        HasShown = true;
        if (_trace is not null)
        {
            simulation.Sampled += new TraceWriter(_trace, TraceEverySeconds).Add;
            _trace = null;
        }

        foreach (double seconds in StatusSeconds)
        {
            simulation.Post(new ConsoleEvent(seconds, "status"));
        }

        if (Console is { } console)
        {
            console.WriteLine($"== {scenario.Name}, {scenario.DurationSeconds:0} s");
            object[] parts = [.. scenario.Modules, .. scenario.Setup, .. scenario.Events.OrderBy(each => each.AtSeconds).Take(MostEventsShown)];
            Array.ForEach(parts, part => console.WriteLine(Describe(part)));
            ConsoleLines.Follow(simulation, (seconds, line) => console.WriteLine($"{seconds,9:0.00} {line}"));
        }
    }

    private static string Describe(object part) => LongFraction().Replace(UnsetMember().Replace(part.ToString() ?? "", ""), "");

    [GeneratedRegex(@"\w+ = (0|False|System\.\S+|<>\S+|)(,| (?=\})) ?")]
    private static partial Regex UnsetMember();

    [GeneratedRegex(@"(?<=\.\d{3})\d+")]
    private static partial Regex LongFraction();
}
