using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Running;

namespace NanoBms.Simulator.Sweeps;

/// <summary>Follows whether the load has a voltage that it can run on.</summary>
internal sealed class LoadWatch
{
    private bool _wasOn;

    /// <param name="simulation">The run.</param>
    /// <param name="fromSeconds">Nothing counts before this.</param>
    public LoadWatch(Simulation simulation, double fromSeconds) => simulation.Sampled += row =>
    {
        bool isOn = IsOn(row);
        if (row.Seconds >= fromSeconds && !isOn)
        {
            OffSeconds += Recording.RowSeconds;
            if (_wasOn)
            {
                DropOuts.Add(new Incident(row.Seconds, "load dropped"));
            }
        }

        _wasOn = isOn;
    };

    public double OffSeconds { get; private set; }

    public List<Incident> DropOuts { get; } = [];

    public static bool IsOn(Sample row) => row.LoadVolts >= LoadSwitch.OpeningVolts;
}
