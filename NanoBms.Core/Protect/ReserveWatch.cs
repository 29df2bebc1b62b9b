using NanoBms.Core.Records;

namespace NanoBms.Core.Protect;

/// <summary>Says when the pack is empty, and when it has enough for its load again.</summary>
internal sealed class ReserveWatch(Pack pack)
{
    private const float NearlyEmptySoc = 0.1f;

    // A source has carried the load if the modules give less than this.
    private const float CarriedAmps = 0.1f;

    // A source must give this much more than the load took, for a while. If that proves too little, the next wait also stores a reserve.
    private const float SourceMargin = 1.1f;
    private const int FirstProofMs = 5000;
    private const int SecondProofMs = 1_200_000;
    private const int RelapseMs = 3_600_000;

    private const float LoadSmoothing = 0.05f;

    private readonly Pack _pack = pack;
    private bool _wasEmpty;
    private float _loadWatts;
    private float _lowestAh;
    private int _proofMs;
    private long _relapseUntilMs;
    private int _neededProofMs;

    /// <summary>Then trying again would only drain them further.</summary>
    public static bool AreAllNearlyEmpty(Pack pack)
    {
        foreach (Slot slot in pack.Slots)
        {
            if (slot.IsAvailable(pack.Clock) && slot.MayDischarge && (!slot.Gauge.HasSoc || slot.Gauge.Soc >= slot.EmptySoc + NearlyEmptySoc))
            {
                return false;
            }
        }

        return pack.Outputs.RunningCount > 0;
    }

    /// <summary>Call once a round.</summary>
    public Fault Check(int elapsedMs)
    {
        Pack pack = _pack;
        if ((pack.Safety.Active & Fault.Empty) != 0)
        {
            return HasRecovered(elapsedMs) ? Fault.None : Fault.Empty;
        }

        if (_wasEmpty)
        {
            _wasEmpty = false;
            _relapseUntilMs = pack.Clock.Ms + RelapseMs;
        }

        if (pack.Outputs.IsLoadOn && pack.Plan.Limit != BusLimit.FoldBack)
        {
            _loadWatts += LoadSmoothing * ((pack.Bus.Volts * pack.Bus.Current.Amps) - _loadWatts);
        }

        bool isCarried = pack.Charger.Status.IsOffered && (pack.Bus.ModuleAmps < CarriedAmps || !pack.Outputs.IsLoadOn);
        return isCarried || !AreAllEmpty() ? Fault.None : Fault.Empty;
    }

    private bool AreAllEmpty()
    {
        bool isAnyEmpty = false;
        foreach (Slot slot in _pack.Slots)
        {
            if (!slot.MayDischarge)
            {
                isAnyEmpty |= slot.Status.State >= SlotState.Checking;
            }
            else if (slot.Output.IsRunning || slot.IsAvailable(_pack.Clock))
            {
                return false;
            }
        }

        return isAnyEmpty;
    }

    private bool HasRecovered(int elapsedMs)
    {
        Pack pack = _pack;
        float leftAh = 0f;
        float usableAh = 0f;
        bool canAnyDischarge = false;
        foreach (Slot slot in pack.Slots)
        {
            if (slot.Gauge.HasSoc)
            {
                leftAh += (slot.Gauge.Soc - slot.EmptySoc) * slot.Gauge.CapacityAh;
                usableAh += slot.Output.IsRunning ? (slot.FullSoc - slot.EmptySoc) * slot.Gauge.CapacityAh : 0f;
            }

            canAnyDischarge |= slot.Output.IsRunning && slot.MayDischarge;
        }

        if (!_wasEmpty)
        {
            _wasEmpty = true;
            _lowestAh = leftAh;
            _proofMs = 0;
            _neededProofMs = pack.Clock.Ms < _relapseUntilMs ? SecondProofMs : FirstProofMs;
        }

        // Counted from where it ran out, which a worn module may do well before its gauge says so.
        _lowestAh = leftAh < _lowestAh ? leftAh : _lowestAh;
        _proofMs = CouldSourceCarry() ? _proofMs + elapsedMs : 0;
        return _proofMs >= _neededProofMs || (canAnyDischarge && usableAh > 0f && leftAh - _lowestAh >= pack.Config.ResumePart * usableAh);
    }

    /// <summary>Where the modules take less than the source could give, only a try can tell.</summary>
    private bool CouldSourceCarry()
    {
        Pack pack = _pack;
        return pack.Charger.Output.IsRunning
            && (pack.Charger.Plan.Limit == ChargerLimit.Pack || pack.Bus.Volts * pack.Bus.ChargerAmps > SourceMargin * _loadWatts);
    }
}
