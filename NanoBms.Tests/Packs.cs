using NanoBms.Core.Specs;
using NanoBms.Core.State;

namespace NanoBms.Tests;

/// <summary>Packs in the middle of a run, without the steps that lead there.</summary>
internal static class Packs
{
    /// <summary>Three 4-cell LFP modules of 10 Ah on the reference board, at full duty and with 5 A limits.</summary>
    public static Pack Running()
    {
        Pack pack = new(3);
        pack.Config.Board = BoardProfile.Reference;
        foreach (Slot slot in pack.Slots)
        {
            Label(slot.Config, Chemistry.Lfp, 10f);
            slot.IsRunning = true;
            slot.State = SlotState.Sharing;
            slot.AppliedDuty = 1f;
            slot.DischargeLimitAmps = slot.ChargeLimitAmps = slot.StageLimitAmps = 5f;
            pack.Running[pack.RunningCount++] = slot;
        }

        pack.ApplyConfig();
        return pack;
    }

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
