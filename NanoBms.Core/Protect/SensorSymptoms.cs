using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Protect;

/// <summary>What can be wrong with any one INA219.</summary>
internal static class SensorSymptoms
{
    /// <summary>Those that <see cref="OfReading"/> finds.</summary>
    public const Fault Fast = Fault.SensorSilent | Fault.SensorClipped;

    private const float LargestOffsetNoises = 20f;

    public static Fault OfReading(CurrentReading current, int clipCounts) =>
        current.Word < 0 ? Fault.SensorSilent : current.IsClipped(clipCounts) ? Fault.SensorClipped : Fault.None;

    public static Fault OfAudit(CurrentReading current, BoardProfile board)
    {
        float noises = current.ZeroCounts * current.AmpsPerCount / board.NoiseAmps;
        return (noises < LargestOffsetNoises && noises > -LargestOffsetNoises ? Fault.None : Fault.SensorOffset) | (current.WasReset ? Fault.SensorReset : Fault.None);
    }
}
