using NanoBms.Core.Records;

namespace NanoBms.Core.Sense;

/// <summary>Decodes a current sensor that may be at rest, and learns its zero there.</summary>
internal static class Shunt
{
    // The first readings after a stage stops still hold its current.
    private const int SettleTicks = 3;
    private const int ZeroTicks = 12;
    private const int ZeroMemoryTicks = 64;
    private const float ZeroJumpCounts = 20f;

    /// <summary>Takes a shunt register's word. Returns false where the sensor did not answer.</summary>
    public static bool Decode(CurrentReading current, int word, bool isResting, int tick)
    {
        if (word != current.Word)
        {
            current.Word = word;
            current.ChangedAtTick = tick;
        }

        if (word < 0)
        {
            return false;
        }

        if (isResting)
        {
            LearnZero(current, (short)word);
        }
        else
        {
            current.RestTicks = 0;
            current.IsZeroed = false;
        }

        current.Amps = ((short)word - current.ZeroCounts) * current.AmpsPerCount;
        return true;
    }

    private static void LearnZero(CurrentReading current, int counts)
    {
        float error = counts - current.ZeroCounts;
        int ticks = current.RestTicks < SettleTicks + ZeroMemoryTicks ? current.RestTicks + 1 : current.RestTicks;
        if (ticks > SettleTicks)
        {
            ticks = error > ZeroJumpCounts || error < -ZeroJumpCounts ? SettleTicks + 1 : ticks;
            current.ZeroCounts += error / (ticks - SettleTicks);
        }

        current.RestTicks = ticks;
        current.IsZeroed = ticks >= SettleTicks + ZeroTicks;
        current.WantsZeroing = false;
    }
}
