using NanoBms.Core.Gauges;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Records;

/// <summary>All that is known of one slot, as one record for each owner. Positive current discharges.</summary>
internal sealed class Slot(int index)
{
    private const int BriefFaultMs = 10_000;

    /// <summary>From 0. Users count from 1.</summary>
    public readonly int Index = index;

    public readonly ModuleConfig Config = new();
    public readonly SlotOrders Orders = new();
    public readonly CurrentReading Current = new();
    public readonly ModuleReading Module = new();
    public readonly SlotSafety Faults = new();
    public readonly ModuleEstimate Estimate = new();
    public readonly Gauge Gauge = new();
    public readonly LabelCheck LabelCheck = new();
    public readonly OwnBmsLimits OwnBms = new();
    public readonly Lifetime Lifetime = new();
    public readonly SlotStatus Status = new();
    public readonly SlotPlan Plan = new();
    public readonly StageOutput Output = new();

    /// <summary>The order lapses with the module that it was given for.</summary>
    public bool IsEjectAsked => Orders.EjectedModule == Module.Removals;

    public bool MayDischarge => !Plan.IsEmpty && (Faults.Reactions & Reaction.BlockDischarge) == 0;

    // Where its gauge stands when it is empty and full: at its voltage limits, or short of where its own BMS opens
    public float EmptySoc => OwnBms.EmptySoc > Gauge.EmptySoc ? OwnBms.EmptySoc : Gauge.EmptySoc;

    public float FullSoc => OwnBms.FullSoc < Gauge.FullSoc ? OwnBms.FullSoc : Gauge.FullSoc;

    /// <summary>Whether it runs, or may well do so in a moment.</summary>
    public bool IsAvailable(Clock clock) =>
        Status.State == SlotState.Fault ? (Faults.Latched | Faults.Paused) == Fault.None && clock.Ms - Status.SinceMs < BriefFaultMs
        : Status.State >= SlotState.Checking && Status.State != SlotState.Waiting;

    public bool IsLabelDisputed(Clock clock) => Orders.DisputedLabel == Config.Labels && clock.Ms < Orders.DisputedUntilMs;

    /// <summary>The most that the stage may carry on the bus side while its battery keeps to a limit.</summary>
    public float BusSideAmps(float batteryAmps)
    {
        float duty = Output.Duty;
        float stageAmps = Plan.StageAmps;
        return batteryAmps < duty * stageAmps ? batteryAmps / duty : batteryAmps > 0f ? stageAmps : 0f;
    }
}
