using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Sweeps;

namespace NanoBms.Proof;

/// <summary>Random faults, swaps, loads and settings at the ends of their ranges, to reach the code that a well-run pack never does.</summary>
internal sealed class Gauntlet
{
    private const int Rounds = 25;
    private const double RoundSeconds = 24;

    private static readonly string[] Lines =
    [
        "status", "health", "faults", "log", "stream 3", "stream off", "save", "stop", "reboot", "load off", "load on", "load on", "eject N", "soc N 0", "soc N 100",
        "calibrate", "calibrate volts 0", "calibrate volts 12.5", "calibrate amps 0", "calibrate amps 3",
        "set policy equal", "set policy soc", "set policy energy", "set policy manual",
        "set mN.weight 0", "set mN.weight 100", "set mN.discharge_a 0", "set mN.charge_a 0", "set mN.capacity_ah 0.01", "set mN.capacity_ah 2000",
        "set mN.thermistor off", "set mN.min_cell_v 3.5", "set mN.max_c 30", "set charger.max_a 0", "set charger.min_v 15",
        "set bus.min_v 0", "set bus.max_v 1", "set bus.max_v 10",
    ];

    private readonly Draw _draw;
    private readonly StageKind _stage;

    private Gauntlet(int seed) => (_draw, _stage) = (new Draw(new Random(seed)), seed % 4 == 0 ? StageKind.Diode : StageKind.Synchronous);

    public static Scenario Of(int seed)
    {
        Gauntlet gauntlet = new(seed);
        return new Scenario
        {
            Name = $"gauntlet-{seed}",
            Seed = seed,
            Stage = gauntlet._stage,
            Sensors = seed % 3 == 0 ? SensorQuality.Ideal : SensorQuality.Typical,
            DurationSeconds = (Rounds + 1) * RoundSeconds,
            Modules = [gauntlet.Module(), gauntlet.Module(), gauntlet.Module()],
            Events = [.. Enumerable.Range(0, Rounds).SelectMany(round => gauntlet.Round(10 + (round * RoundSeconds)))],
        };
    }

    // Each round mends most of what it broke, or the pack would soon be off for good.
    private ScenarioEvent[] Round(double at)
    {
        int slot = _draw.SlotNumber();
        FaultEvent fault = new(at + 6 + _draw.Between(0, 1), _draw.OneOf(Enum.GetValues<FaultKind>()), _draw.OneOf(0, 1, 2, 3));
        return
        [
            new LoadEvent(at, _draw.OneOf<LoadSpec>(new NoLoad(), new ResistorLoad(_draw.Between(1, 20)), new CurrentLoad(_draw.Between(-2, 12)), new PowerLoad(_draw.Between(5, 150)))),
            new ChargerEvent(at + 1, _stage == StageKind.Synchronous ? Source() : null),
            .. Enumerable.Range(2, 3).Select(second => new ConsoleEvent(at + second, _draw.OneOf(Lines).Replace('N', (char)('0' + _draw.SlotNumber())))),
            _draw.OneOf<ScenarioEvent>(fault, fault, fault, new RemoveEvent(at + 6, slot), new TemperatureEvent(at + 6, slot, _draw.Between(-30, 70)), new PowerCycleEvent(at + 6)),
            new ConsoleEvent(at + 10, _draw.OneOf("status", "faults", "health")),
            fault with { AtSeconds = at + 12, Heal = true },
            _draw.OneOf<ScenarioEvent>(new InsertEvent(at + 12, slot, Module()), new ButtonEvent(at + 12), new TemperatureEvent(at + 12, 0, 25)),
            new ConsoleEvent(at + 14, _draw.OneOf("set bus.max_v 17", $"set m{slot}.discharge_a 5", $"set m{slot}.min_cell_v auto")),
            new ConsoleEvent(at + 15, "clear"),
            new ConsoleEvent(at + 16, "start"),
        ];
    }

    private SourceSpec? Source() =>
        _draw.OneOf<SourceSpec?>(null, null, new ChargerSpec(_draw.Between(1, 30), _draw.Between(12, 27)) { Hiccup = _draw.OneOf(true, false) }, new PanelSpec(22, 18, 4, 3.7));

    private ModuleSpec Module()
    {
        if (_stage == StageKind.Diode)
        {
            return new() { Chemistry = ModuleChemistry.Supply, Volts = _draw.Between(4, 15), Ohms = _draw.Between(0.5, 6) };
        }

        // So small that they run empty and full within the run.
        (ModuleChemistry chemistry, int cells) = _draw.OneOf((ModuleChemistry.Lfp, 4), (ModuleChemistry.Nmc, 4), (ModuleChemistry.LeadAcid, 6));
        return new() { Chemistry = chemistry, Cells = cells, CapacityAh = _draw.OneOf(0.2, 1, 10), Soc = _draw.OneOf(0.02, 0.5, 0.7, 1), Ohms = _draw.Between(0.01, 0.3) };
    }
}
