using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps;

/// <summary>A seeded run of swaps, faults, loads, sources, late labels and power cycles, after which all is healed and cleared.</summary>
internal sealed class Mayhem
{
    private const double HealSeconds = 90;
    private const double RecoverySeconds = 40;
    private const double TypingSeconds = 1;

    private readonly Draw _draw;
    private readonly List<ScenarioEvent> _events = [];
    private readonly ModuleSpec?[] _slots;
    private readonly double[] _labelledSeconds = new double[Scenario.SlotCount];

    public Mayhem(int seed)
    {
        _draw = new Draw(seed);
        ModuleSpec[] modules = [AnyModule(), AnyModule(), AnyModule()];
        _slots = [.. modules];
        for (double seconds = _draw.Between(0, 12); seconds < HealSeconds; seconds += _draw.Spread(0.05, 12))
        {
            AddAny(seconds);
        }

        HealAll();
        Scenario = new Scenario
        {
            DurationSeconds = HealSeconds + RecoverySeconds,
            Seed = seed,
            Modules = modules,
            Setup = [$"set policy {_draw.OneOf("equal", "soc", "energy")}"],
            Events = _events,
        };
    }

    public Scenario Scenario { get; }

    private ModuleSpec AnyModule()
    {
        (double lowestSoc, double highestSoc) = _draw.OneOf((0.2, 0.9), (0.2, 0.9), (0.2, 0.9), (0.02, 0.08), (0.95, 0.975));
        return _draw.Battery(lowestSoc, highestSoc, 0.25);
    }

    private LoadSpec AnyLoad() => _draw.Load(_draw.Spread(1, 18), 12) with
    {
        Farads = _draw.OneOf(0, 0, _draw.Spread(1e-4, 0.02)),
        RippleHertz = _draw.OneOf(0, 0, 0, _draw.OneOf(100, 120)),
    };

    private SourceSpec? AnySource() => _draw.Between(0, 100) switch
    {
        < 20 => null,
        < 25 => _draw.Source(1) with { Reversed = true },
        < 35 => new ChargerSpec(_draw.Spread(0.1, 100), _draw.Between(5, 31)),
        < 45 => _draw.Panel(_draw.Spread(10, 400)),
        _ => _draw.Source(1),
    };

    private void AddAny(double seconds)
    {
        int slot = _draw.SlotNumber();
        switch (_draw.Between(0, 100))
        {
            case < 21:
                _events.Add(new LoadEvent(seconds, _draw.Chance(0.2) ? new NoLoad() : AnyLoad()));
                break;
            case < 24:
                _events.Add(new SunEvent(seconds, _draw.OneOf(0, 150, 1000, 1200)));
                break;
            case < 38:
                _events.Add(new ChargerEvent(seconds, AnySource()));
                break;
            case < 60 when seconds < _labelledSeconds[slot - 1]:
                // Nobody swaps a module that they have yet to label.
                break;
            case < 46:
                _slots[slot - 1] = null;
                _events.Add(new RemoveEvent(seconds, slot));
                break;
            case < 60:
                Insert(seconds, slot, AnyModule(), _draw.Chance(0.4) ? Math.Min(seconds + _draw.Spread(1, 40), HealSeconds + 2) : null);
                break;
            case < 68:
                _events.Add(new TemperatureEvent(seconds, slot, _draw.OneOf(-30, -5, 25, 25, 50, 57, 70)));
                break;
            case < 72:
                _events.Add(new PowerCycleEvent(seconds));
                break;
            case < 78:
                _events.Add(new ConsoleEvent(seconds, _draw.OneOf($"eject {slot}", "stop", "start", "start", "clear", "reboot", "status", "save", "load off", "load on")));
                break;
            default:
                AddFault(seconds, slot);
                break;
        }
    }

    private void AddFault(double seconds, int slot)
    {
        FaultKind kind = _draw.OneOf(Enum.GetValues<FaultKind>());
        slot = kind switch
        {
            <= FaultKind.SensorClipped => _draw.OneOf(slot, slot, slot, 0, FaultEvent.ChargerStage, FaultEvent.SourceSensor),
            FaultKind.StageDead => _draw.OneOf(slot, slot, slot, FaultEvent.ChargerStage),
            FaultKind.ModuleOpen or FaultKind.ModuleNoCharge or FaultKind.ThermistorOpen or FaultKind.ThermistorShort => slot,
            _ => 0,
        };
        _events.Add(new FaultEvent(seconds, kind, slot));
        _events.Add(new FaultEvent(Math.Min(HealSeconds, seconds + _draw.Spread(0.1, 40)), kind, slot, Heal: true));
    }

    private void Insert(double seconds, int slot, ModuleSpec module, double? labelSeconds = null)
    {
        _events.Add(new InsertEvent(seconds, slot, module) { IsLabelled = labelSeconds is null });
        if (labelSeconds is { } late)
        {
            _events.Add(new LabelEvent(late, slot));
        }

        _slots[slot - 1] = module;
        _labelledSeconds[slot - 1] = labelSeconds + TypingSeconds ?? 0;
    }

    private void HealAll()
    {
        _events.AddRange([new LoadEvent(HealSeconds, new ResistorLoad(6)), new ChargerEvent(HealSeconds, null), new TemperatureEvent(HealSeconds, 0, 25)]);
        for (int slot = 1; slot <= _slots.Length; slot++)
        {
            if (_slots[slot - 1] is not { Soc: > 0.1 })
            {
                Insert(HealSeconds + 6, slot, _draw.Battery(0.3, 0.9, 0.25));
            }
        }

        _events.AddRange([new ConsoleEvent(HealSeconds + 14, "clear"), new ConsoleEvent(HealSeconds + 15, "start"), new ConsoleEvent(HealSeconds + 16, "load on")]);
    }
}
