using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps;

/// <summary>One seeded pack, and the scenarios that take a module out of it or put one in.</summary>
internal sealed class SwapCourse
{
    /// <summary>When the thing under test happens.</summary>
    public const double AtSeconds = 14;

    private readonly Draw _draw;
    private readonly Scenario _pack;

    public SwapCourse(int seed)
    {
        _draw = new Draw(seed);
        ModuleSpec[] modules = [.. Enumerable.Range(0, Scenario.SlotCount).Select(_ => _draw.Chance(0.5) ? _draw.Battery(0.35, 0.7, 0.15) : _draw.Supply() with { Volts = _draw.Between(11.5, 16.8) })];
        _pack = new Scenario { DurationSeconds = AtSeconds + 25, Seed = seed, Modules = modules, Setup = ["set policy equal"] };
        Slot = _draw.SlotNumber();

        double lowestVolts = modules.Min(module => new BatteryModule(module).SourceVolts);
        Load = new LoadEvent(0, _draw.Load(_draw.Between(2, 6), lowestVolts - 1));
        Duties =
        [
            ("idle", new LoadEvent(0, new NoLoad())),
            ("loaded", Load),
            ("charging", new ChargerEvent(0, new ChargerSpec(_draw.Between(1, 4), 17))),
            ("stiff charger", new ChargerEvent(0, new ChargerSpec(30, 14.4))),
        ];
    }

    /// <summary>The slot under test, from 1.</summary>
    public int Slot { get; }

    /// <summary>A load that any two of the modules can carry.</summary>
    public LoadEvent Load { get; }

    public IReadOnlyList<(string Name, ScenarioEvent Duty)> Duties { get; }

    public Scenario With(params ScenarioEvent[] events) => _pack with { Events = events };

    public Scenario Join(ScenarioEvent duty) => With(duty, new RemoveEvent(0, Slot), new InsertEvent(AtSeconds, Slot, _pack.Modules[Slot - 1]));

    /// <summary>Leaves one module under a load of over 5 A.</summary>
    public Scenario Overload() =>
        With(new LoadEvent(0, _draw.Load(_draw.Between(6, 8), 11)), new RemoveEvent(AtSeconds - 2, (Slot % Scenario.SlotCount) + 1), new RemoveEvent(AtSeconds, Slot));
}
