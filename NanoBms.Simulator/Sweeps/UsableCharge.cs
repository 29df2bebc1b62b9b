using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps;

/// <summary>The charge that a battery holds between resting at its two voltage limits.</summary>
internal sealed class UsableCharge(ModuleSpec module)
{
    private readonly double _emptySoc = Rating.EmptySoc(module);
    private readonly double _fullSoc = Rating.FullSoc(module);

    public double Ah => module.CapacityAh * (_fullSoc - _emptySoc);

    /// <summary>The part of it that is there at this SOC.</summary>
    public double Fill(double? soc) => (soc - _emptySoc) / (_fullSoc - _emptySoc) ?? 0;

    public double AhAt(double? soc) => Ah * Fill(soc);

    public ModuleSpec FilledTo(double fill) => module with { Soc = double.Lerp(_emptySoc, _fullSoc, fill) };
}
