using NanoBms.Core.Records;
using NanoBms.Core.Schedule;
using NanoBms.Core.Specs;

namespace NanoBms.Tests;

/// <summary>Packs in the middle of a run, without the steps that lead there.</summary>
internal static class Packs
{
    /// <summary>Three 4-cell LFP modules of 10 Ah on the reference board, at full duty and with 5 A limits.</summary>
    public static Pack Running()
    {
        Pack pack = new(3);
        pack.Config.Board = BoardProfile.Reference(true);
        pack.Status.IsBusUp = true;
        foreach (Slot slot in pack.Slots)
        {
            Label(slot.Config, Chemistry.Lfp, 10f);
            slot.Output.IsRunning = true;
            slot.Status.State = SlotState.Sharing;
            slot.Output.Duty = 1f;
            slot.Plan.DischargeAmps = slot.Plan.ChargeAmps = slot.Plan.StageAmps = 5f;
            slot.Gauge.Relabel(slot.Config);
            pack.Outputs.Running[pack.Outputs.RunningCount++] = slot;
        }

        return pack;
    }

    public static Lane[] LanesOf(Pack pack) => new[] { new Lane(pack.Slots[0]), new Lane(pack.Slots[1]), new Lane(pack.Slots[2]) };

    public static ModuleConfig Label(ModuleConfig config, Chemistry chemistry, float capacityAh)
    {
        config.Chemistry = chemistry;
        config.Cells = 4;
        config.CapacityAh = capacityAh;
        config.MinCellVolts = chemistry.MinCellVolts;
        config.MaxCellVolts = chemistry.MaxCellVolts;
        return config;
    }
}
