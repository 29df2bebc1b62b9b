using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps;

/// <summary>A stretch of a <see cref="SharingCourse"/> that begins with a step and then stays as it is.</summary>
/// <param name="HasStiffCharger">Whether a charger stays at its voltage, where otherwise it gives all that it has.</param>
internal sealed record Phase(string Name, double StartSeconds, bool HasCharger, bool HasStiffCharger)
{
    public const double Seconds = 6;
    public const double SettleSeconds = 2;

    /// <summary>How long the step itself takes. Sharing is judged through it, but means only after.</summary>
    public double RampSeconds { get; init; }

    public double SettledSeconds => StartSeconds + SettleSeconds;

    public double EndSeconds => StartSeconds + RampSeconds + Seconds;
}

/// <summary>A stretch in which some slots must stand at a limit.</summary>
/// <param name="IsStageLimit">Whether the limit is on the bus side, rather than in battery amps.</param>
internal sealed record LimitPhase(string Name, double StartSeconds, int[] Slots, double Amps, bool IsStageLimit = false);

/// <summary>One seeded pack, taken through every kind of load, both phases of a charger and its current limits.</summary>
internal sealed class SharingCourse
{
    private const double StartSeconds = 10;
    private const double StiffAmps = 10;

    // A source is checked, and then brought in gently.
    private const double PlugInSeconds = 8;

    private readonly List<ScenarioEvent> _events = [];
    private readonly List<Phase> _phases = [];
    private readonly List<LimitPhase> _limitPhases = [];
    private readonly List<(double SourceVolts, double Ohms)> _sources;
    private readonly Draw _draw;
    private double _seconds = StartSeconds;

    public SharingCourse(int seed)
    {
        _draw = new Draw(seed);
        ModuleSpec[] modules = [.. Enumerable.Range(0, Scenario.SlotCount).Select(_ => _draw.Chance(0.3) ? _draw.Battery(0.4, 0.6, 0.15) : _draw.Supply())];
        _sources = [.. modules.Select(module => (new BatteryModule(module).SourceVolts, module.Ohms))];
        AddLoads();
        VariedSeconds = _seconds;
        AddChargers();
        AddLimits();

        // At the default of 9 V, the weakest modules would be held under their share to keep the bus up.
        Scenario = new Scenario { DurationSeconds = _seconds, Seed = seed, Modules = modules, Setup = ["set policy equal", "set bus.min_v 6"], Events = _events };
    }

    public Scenario Scenario { get; }

    public IReadOnlyList<Phase> Phases => _phases;

    public IReadOnlyList<LimitPhase> LimitPhases => _limitPhases;

    /// <summary>By when the load has varied.</summary>
    public double VariedSeconds { get; }

    /// <summary>The same pack under a profile that starts once it is sharing.</summary>
    public Scenario Under(ProfileLoad profile) =>
        Scenario with { Name = "drive cycle", DurationSeconds = StartSeconds + profile.Seconds[^1], Events = [new LoadEvent(StartSeconds, profile)] };

    private double VoltsAt(double amps) => Optimum.BusVolts(_sources, amps);

    private void AddLoads()
    {
        double light = _draw.Between(0.2, 1);
        double medium = _draw.Between(2, 6);
        Add("no load", new NoLoad());
        Add("8 A from none", new CurrentLoad(8));
        Add("light resistor", new ResistorLoad(VoltsAt(light) / light));
        Add("constant power", new PowerLoad(VoltsAt(medium) * medium));
        Add("heavy resistor", new ResistorLoad(VoltsAt(8) / 8));
        Add("none from 8 A", new NoLoad());
        Add("heavy constant power", new PowerLoad(VoltsAt(7) * 7));
        Add("constant current", new CurrentLoad(light));
    }

    private void AddChargers()
    {
        double amps = _draw.Between(2, 6);
        PlugIn("charger, constant current", new ChargerSpec(amps, 17.9));
        Add("charger under a bigger load", new CurrentLoad(8), new ChargerSpec(amps, 17.9));
        Add("charger gone", new NoLoad());
        PlugIn("charger, constant voltage", new ChargerSpec(StiffAmps, _draw.Between(13.5, 17.9)));
        Add("charger gone again", new NoLoad());
    }

    private void AddLimits()
    {
        int slot = _draw.SlotNumber();
        int[] all = [1, 2, 3];
        AddLimit(new LimitPhase("discharge_a", 0, [slot], 1.2), [$"set m{slot}.discharge_a 1.2"], new LoadEvent(0, new CurrentLoad(7)));

        // A source takes its time to come in, so the step is that of a load which had been taking its current.
        AddLimit(new LimitPhase("charge_a", 0, [slot], 0.8), [$"set m{slot}.charge_a 0.8"], new LoadEvent(0, new NoLoad()), new ChargerSpec(4.5, 17.9));

        // A resistor that would take an eighth more than the three limits allow.
        double volts = VoltsAt(6);
        double amps = 1.12 * _sources.Sum(source => 1.5 * source.SourceVolts / volts);
        AddLimit(new LimitPhase("fold-back", 0, all, 1.5), [.. all.Select(k => $"set m{k}.discharge_a 1.5")], new LoadEvent(0, new ResistorLoad(volts / amps)));

        string[] lopsided = ["set policy manual", $"set m{slot}.weight 1", .. all.Where(k => k != slot).Select(k => $"set m{k}.weight 0.1")];
        AddLimit(new LimitPhase("stage rating", 0, [slot], 5, IsStageLimit: true), [.. all.Select(k => $"set m{k}.discharge_a 6"), .. lopsided], new LoadEvent(0, new CurrentLoad(7)));
    }

    private void Add(string name, LoadSpec load, ChargerSpec? charger = null)
    {
        _events.AddRange([new LoadEvent(_seconds, load), new ChargerEvent(_seconds, charger)]);
        _phases.Add(new Phase(name, _seconds, charger is not null, charger?.Amps >= StiffAmps));
        _seconds += Phase.Seconds;
    }

    private void PlugIn(string name, ChargerSpec charger)
    {
        Add(name, new NoLoad(), charger);
        _phases[^1] = _phases[^1] with { RampSeconds = PlugInSeconds };
        _seconds += PlugInSeconds;
    }

    private void AddLimit(LimitPhase phase, string[] settings, ScenarioEvent step, ChargerSpec? charger = null)
    {
        _events.AddRange([new LoadEvent(_seconds, charger is null ? new NoLoad() : new CurrentLoad(charger.Amps)), new ChargerEvent(_seconds, charger)]);
        _events.AddRange(settings.Select(line => new ConsoleEvent(_seconds + 1, line)));
        _seconds += 4 + (charger is null ? 0 : PlugInSeconds) + (0.5 * settings.Length);
        _events.Add(step with { AtSeconds = _seconds });
        _limitPhases.Add(phase with { StartSeconds = _seconds });
        _seconds += 3;
    }
}
