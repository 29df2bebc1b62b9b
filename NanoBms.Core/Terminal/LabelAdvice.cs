using NanoBms.Core.Gauges;
using NanoBms.Core.Records;
using NanoBms.Core.Specs;
using NanoBms.Core.Text;

namespace NanoBms.Core.Terminal;

/// <summary>What the console says of a label: what it will do to a module, and what else the module could be.</summary>
internal static class LabelAdvice
{
    // The four batteries that are sold as 12 V, by rising ceiling
    private const int UsualLabels = 4;

    // LFP and lead-acid bear each other's ceiling.
    private const float HarmlessVolts = 0.3f;

    /// <summary>Null where the slot has no battery's label.</summary>
    public static string? Ceiling(Slot slot) => slot.Config.Chemistry?.Curve == null ? null
        : "# " + Words.OfPlace(slot.Index + 1) + ": " + Name(slot.Config) + " will be charged to " + Digits.Of(slot.Config.MaxVolts, 2) + " V";

    /// <summary>Null where no battery that this label would overcharge could have the module's voltage.</summary>
    public static string? Warning(Slot slot, Pack pack)
    {
        string others = slot.Config.Chemistry?.Curve != null && slot.Module.HasVolts ? Fitting(slot, pack, slot.Config.MaxVolts - HarmlessVolts) : "";
        return others == "" ? null : "# warning: " + Digits.Of(slot.Estimate.Volts, 1) + " V also fits " + others + ": check the label";
    }

    /// <summary>The cause of a fault of the label, or null for another fault.</summary>
    public static string? Cause(Fault fault, Slot slot)
    {
        ModuleConfig config = slot.Config;
        if (fault == Fault.WrongVoltage)
        {
            return Digits.Of(slot.Estimate.Volts, 1) + " V does not fit " + Name(config) + ", which runs from " + Digits.Of(config.MinVolts, 1) + " to " + Digits.Of(config.MaxVolts, 1) + " V";
        }

        return fault != Fault.WrongLabel || slot.LabelCheck.Verdict == Mislabel.None ? null
            : "it does not act as " + Name(config) + " would; "
                + (slot.LabelCheck.Verdict == Mislabel.TooSteep ? "4s lfp or 6s lead-acid" : config.Cells > 4 ? "fewer cells" : "3s nmc or 6s lead-acid") + " would fit";
    }

    private static string Name(ModuleConfig config) => config.Chemistry is not Chemistry chemistry ? "none" : chemistry.Curve == null ? "a supply" : Name(chemistry, config.Cells);

    private static string Name(Chemistry chemistry, int cells) => cells.ToString() + "s " + chemistry.Name;

    private static string Fitting(Slot slot, Pack pack, float underVolts)
    {
        float doubt = pack.Estimate.IsAdcCalibrated ? 0.02f : ModuleReading.UncalibratedError;
        string names = "";
        for (int k = 0; k < UsualLabels; k++)
        {
            Chemistry chemistry = k == 1 ? Chemistry.Lfp : k == 2 ? Chemistry.LeadAcid : Chemistry.Nmc;
            int cells = k == 0 ? 3 : k == 2 ? 6 : 4;
            float maxVolts = cells * chemistry.MaxCellVolts;
            if (maxVolts < underVolts && slot.Estimate.Volts * (1f - doubt) < maxVolts && slot.Estimate.Volts * (1f + doubt) > cells * chemistry.MinCellVolts)
            {
                names += (names == "" ? "" : ", ") + Name(chemistry, cells);
            }
        }

        return names;
    }
}
