using NanoBms.Core.Records;

namespace NanoBms.Core.Sense;

/// <summary>
/// Has the current sensors zeroed again when an offset has drifted in since the start. The loop would turn such an
/// offset into a true current between the modules, and the gauges would not see it. The sensors' disagreement shows
/// the drift but not whose it is, so on an idle bus each stage is asked to stop in turn while the others hold it.
/// </summary>
internal sealed class DriftWatch(Pack pack)
{
    private const float IdleAmps = 0.3f;
    private const float DriftAmps = 0.012f;
    private const int DriftMs = 30_000;

    private readonly Pack _pack = pack;
    private float _gapAmps;
    private int _driftMs;
    private int _agreedMs;
    private int _nextSlot;
    private bool _hasSkipped;

    /// <summary>Call once a round.</summary>
    public void Step(int elapsedMs)
    {
        Pack pack = _pack;
        BusReading bus = pack.Bus;
        if (bus.Current.Amps > IdleAmps || bus.Current.Amps < -IdleAmps || bus.ChargerAmps > IdleAmps || pack.Outputs.RunningCount < 2 || !pack.Config.Board.IsReference)
        {
            _driftMs = 0;
            return;
        }

        _gapAmps += 0.1f * (bus.GapAmps - _gapAmps);
        bool hasDrifted = _gapAmps > DriftAmps || _gapAmps < -DriftAmps;
        _driftMs = hasDrifted ? _driftMs + elapsedMs : 0;
        _agreedMs = hasDrifted || _nextSlot == 0 ? 0 : _agreedMs + elapsedMs;
        _nextSlot = _agreedMs < DriftMs ? _nextSlot : 0;
        if (_driftMs < DriftMs)
        {
            return;
        }

        _driftMs = 0;
        if (_nextSlot < pack.Slots.Length)
        {
            _hasSkipped &= _nextSlot > 0;
            Slot slot = pack.Slots[_nextSlot++];
            slot.Current.WantsZeroing = slot.Status.State == SlotState.Sharing && CanAnotherHoldTheBus(slot);
            _hasSkipped |= slot.Output.IsRunning && !slot.Current.WantsZeroing;
        }
        else
        {
            // Where every module's stage has been zeroed and the gap is still there, it is booked to the bus sensor.
            bus.Current.ZeroCounts -= _hasSkipped ? 0f : _gapAmps / bus.Current.AmpsPerCount;
            _nextSlot = 0;
        }
    }

    private bool CanAnotherHoldTheBus(Slot leaving)
    {
        foreach (Slot slot in _pack.Slots)
        {
            if (slot != leaving && slot.Status.State == SlotState.Sharing && slot.Plan.DischargeAmps > IdleAmps)
            {
                return true;
            }
        }

        return false;
    }
}
