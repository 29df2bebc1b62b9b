using NanoBms.Core.Sense;
using NanoBms.Core.Specs;
using NanoBms.Core.State;

namespace NanoBms.Core.Protect;

/// <summary>Finds the pack's slow symptoms, once a round.</summary>
internal sealed class PackWatch(Pack pack)
{
    private const float LargestOffsetNoises = 20f;
    private const float BusHighVolts = 0.5f;

    // After bus.max_v is lowered, the bus gets this long per volt to follow.
    private const float FollowMsPerVolt = 2000f;

    private readonly Pack _pack = pack;
    private float _allowedVolts;

    public static Fault OffsetSymptom(CurrentSensor sensor, BoardProfile board)
    {
        float noises = sensor.ZeroCounts * sensor.AmpsPerCount / board.NoiseAmps;
        return noises < LargestOffsetNoises && noises > -LargestOffsetNoises ? Fault.None : Fault.SensorOffset;
    }

    public void Check(int elapsedMs)
    {
        Pack pack = _pack;
        pack.Faults.Forgive(elapsedMs);

        float followedVolts = _allowedVolts - (elapsedMs / FollowMsPerVolt);
        _allowedVolts = followedVolts > pack.Config.MaxBusVolts ? followedVolts : pack.Config.MaxBusVolts;

        Fault symptoms = OffsetSymptom(pack.BusSensor, pack.Board) | (pack.BusSensor.DisagreesOnVolts ? Fault.SensorFrozen : Fault.None);
        if (pack.RunningCount > 0)
        {
            symptoms |= pack.BusVolts > _allowedVolts + BusHighVolts ? Fault.BusHigh : Fault.None;
            symptoms |= pack.ChargeOfferedMs > 0 || CanAnyDischarge() ? Fault.None : Fault.Empty;
        }

        pack.SlowSymptoms = symptoms;
    }

    private bool CanAnyDischarge()
    {
        foreach (Slot slot in _pack.Slots)
        {
            if (slot.MayDischarge && (slot.IsRunning || slot.IsComingBack))
            {
                return true;
            }
        }

        return false;
    }
}
