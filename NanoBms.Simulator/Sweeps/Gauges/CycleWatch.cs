using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Gauges;

/// <summary>Follows a discharge or a charge of hours, without keeping its rows.</summary>
internal sealed class CycleWatch
{
    private const double StartedSeconds = 12;

    private readonly IReadOnlyList<ModuleSpec> _modules;
    private readonly Rating[] _ratings;
    private readonly UsableCharge[] _usable;

    private CycleWatch(Simulation simulation, IReadOnlyList<ModuleSpec> modules)
    {
        _modules = modules;
        _ratings = [.. _modules.Select(Rating.Of)];
        _usable = [.. _modules.Select(module => new UsableCharge(module))];
        Simulation = simulation;
    }

    public Simulation Simulation { get; }

    /// <summary>The part of the usable charge that was out when the first module left; NaN where none did.</summary>
    public double UsedAtFirstLeave { get; private set; } = double.NaN;

    public double WorstSocError { get; private set; }

    public double LastSocError { get; private set; }

    /// <summary>As a part of the limit; negative where it was never reached.</summary>
    public double MostOverVolts { get; private set; } = -1;

    public double MostUnderVolts { get; private set; } = -1;

    /// <summary>Whether the firmware ever took a slot for faulty.</summary>
    public bool HasBlamedASlot { get; private set; }

    /// <summary>The part of its usable charge that the least full module holds at the end.</summary>
    public double LeastFill { get; private set; }

    /// <param name="scenario">Batteries only.</param>
    /// <param name="untilFirstLeave">Whether to end the run when a module leaves.</param>
    /// <param name="prepare">Makes the simulation, where a sweep wants to follow it.</param>
    public static CycleWatch Run(Scenario scenario, bool untilFirstLeave = false, Func<Scenario, Simulation>? prepare = null)
    {
        CycleWatch watch = new(prepare?.Invoke(scenario) ?? new Simulation(scenario), scenario.Modules);
        watch.Simulation.Sampled += row =>
        {
            watch.Add(row);
            if (untilFirstLeave && !double.IsNaN(watch.UsedAtFirstLeave))
            {
                watch.Simulation.End();
            }
        };
        watch.Simulation.Run();
        return watch;
    }

    private void Add(Sample row)
    {
        bool hasLeft = false;
        double socError = 0;
        LeastFill = double.PositiveInfinity;
        for (int k = 0; k < _modules.Count; k++)
        {
            SlotSample slot = row.Slots[k];
            HasBlamedASlot |= slot.State == "fault";
            hasLeft |= slot.State is not ("sharing" or "full");
            socError = Math.Max(socError, Math.Abs(slot.SocEstimate - slot.Soc ?? 1));
            LeastFill = Math.Min(LeastFill, _usable[k].Fill(slot.Soc));
            MostOverVolts = Math.Max(MostOverVolts, (slot.Volts / _ratings[k].MaxVolts) - 1 ?? 0);
            MostUnderVolts = Math.Max(MostUnderVolts, 1 - (slot.Volts / _ratings[k].MinVolts) ?? 0);
        }

        if (row.Seconds >= StartedSeconds)
        {
            // An empty pack switches its board off.
            LastSocError = row.Slots[0].State is null ? LastSocError : socError;
            WorstSocError = Math.Max(WorstSocError, LastSocError);
            if (hasLeft && double.IsNaN(UsedAtFirstLeave))
            {
                UsedAtFirstLeave = 1 - (UsableAh(k => row.Slots[k].Soc ?? 0) / UsableAh(k => _modules[k].Soc));
            }
        }
    }

    private double UsableAh(Func<int, double> soc) => _usable.Select((usable, k) => usable.AhAt(soc(k))).Sum();
}
