using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Running;

/// <summary>The circuit's true state at one tick period. Positive current discharges.</summary>
/// <param name="BusAmps">What the modules' stages give together.</param>
/// <param name="LoadVolts">At the load's terminals, behind the load switch, like <paramref name="LoadAmps"/>.</param>
/// <param name="ChargerConnected">Whether a source is plugged in and the charger input's switch is closed.</param>
internal sealed record Sample(
    double Seconds,
    double BusVolts,
    double BusAmps,
    double LoadVolts,
    double LoadAmps,
    bool ChargerConnected,
    bool LatchTripped,
    LoadSpec Load,
    SourceSample Source,
    SlotSample[] Slots);

/// <summary>The charger input and its stage in a <see cref="Sample"/>.</summary>
/// <param name="Volts">At the board's terminals.</param>
/// <param name="Amps">At the terminals; positive into the board. It includes the bleeder's, and the logic's where the source feeds it.</param>
/// <param name="BestWatts">The most that the source could give at the terminals now, at any voltage.</param>
/// <param name="StageAmps">What the stage gives the bus.</param>
/// <param name="Reason">The firmware's word for why the source gives no more.</param>
internal readonly record struct SourceSample(double Volts, double Amps, double BestWatts, bool On, double Duty, double StageAmps, string? Reason);

/// <summary>One slot in a <see cref="Sample"/>. A value that does not exist is null.</summary>
/// <param name="Amps">On the bus side of the stage.</param>
/// <param name="ModuleAmps">At the module's terminals. It includes the logic's drain where this module feeds it.</param>
/// <param name="Volts">At the module's terminals.</param>
/// <param name="SourceVolts">Behind the module's resistance: its rest voltage less its polarisation.</param>
/// <param name="State">The firmware's view, like the estimates.</param>
internal readonly record struct SlotSample(
    bool On,
    double Duty,
    double Amps,
    double ModuleAmps,
    double? Volts,
    double? Soc,
    double? SourceVolts,
    double? Ohms,
    string? State,
    double? SocEstimate,
    double? SocDoubt,
    double? OhmsEstimate);
