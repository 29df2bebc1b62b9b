using NanoBms.Core.Records;

namespace NanoBms.Core.Estimate;

/// <summary>The reference board's logic is fed past every shunt, through a diode from each module and from the source. The highest gives most.</summary>
internal static class LogicDrain
{
    private const float Watts = 0.5f;

    // A feed that lies this much lower gives nothing. It is wider than the diodes make it, since the readings differ too.
    private const float SharingVolts = 0.12f;

    public static void Share(Pack pack)
    {
        float sourceVolts = pack.Charger.Source.Volts;
        float topVolts = sourceVolts;
        foreach (Slot slot in pack.Slots)
        {
            topVolts = slot.Module.HasVolts && slot.Estimate.Volts > topVolts ? slot.Estimate.Volts : topVolts;
        }

        float sum = Weight(sourceVolts - topVolts);
        foreach (Slot slot in pack.Slots)
        {
            sum += slot.Estimate.LogicAmps = slot.Module.HasVolts ? Weight(slot.Estimate.Volts - topVolts) : 0f;
        }

        float ampsPerWeight = pack.Config.Board.IsReference && topVolts > 1f ? Watts / (topVolts * sum) : 0f;
        foreach (Slot slot in pack.Slots)
        {
            slot.Estimate.LogicAmps *= ampsPerWeight;
        }
    }

    private static float Weight(float underTopVolts)
    {
        float part = 1f + (underTopVolts / SharingVolts);
        return part > 0f ? part * part * part : 0f;
    }
}
