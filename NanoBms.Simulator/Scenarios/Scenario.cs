namespace NanoBms.Simulator.Scenarios;

internal enum StageKind
{
    /// <summary>The reference board.</summary>
    Synchronous,

    /// <summary>The bench board.</summary>
    Diode,

    /// <summary>The bench board with the paper's model: duty x volts behind the module's ohms.</summary>
    Ideal,
}

internal enum SensorQuality
{
    Typical,
    Ideal,
}

/// <summary>A pack, a board and what happens to them.</summary>
internal sealed record Scenario
{
    public const int SlotCount = 3;
    public const string DefaultName = "scenario";

    public string Name { get; init; } = DefaultName;

    public required double DurationSeconds { get; init; }

    public int Seed { get; init; } = 1;

    public StageKind Stage { get; init; } = StageKind.Synchronous;

    /// <summary>Fits the reference board's revision A, on which the firmware must never arm. No scenario file can ask for it.</summary>
    public bool IsRevisionA { get; init; }

    public SensorQuality Sensors { get; init; } = SensorQuality.Typical;

    /// <summary>Whether the labels and <see cref="Setup"/> are typed and saved before time 0.</summary>
    public bool Commission { get; init; } = true;

    public IReadOnlyList<string> Setup { get; init; } = [];

    /// <summary>Slots 1 to 3, in order.</summary>
    public IReadOnlyList<ModuleSpec> Modules { get; init; } = [];

    /// <summary>In any order; those of the same time happen in the order given.</summary>
    public IReadOnlyList<ScenarioEvent> Events { get; init; } = [];

    /// <summary>What the runtime's clock reads at time 0, to test its wraps.</summary>
    public double UptimeSeconds { get; init; }

    /// <summary>How many times slower than estimated the processor is.</summary>
    public double Slowdown { get; init; } = 1;
}
