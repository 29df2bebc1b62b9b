using NanoBms.Core.Ports;
using NanoBms.Core.Schedule;
using NanoBms.Core.Specs;
using NanoBms.Core.State;

namespace NanoBms.Core.Drive;

/// <summary>Switches stages and disconnects, and keeps the pack's account of them true.</summary>
internal sealed class Switchgear(Pack pack, IPowerOutputs outputs)
{
    private readonly Pack _pack = pack;
    private readonly IPowerOutputs _outputs = outputs;

    public void Connect(Slot slot)
    {
        slot.Sensor.IsResting = false;
        slot.Enter(SlotState.Connecting);
        _outputs.SetConnect(slot.Index, true);
    }

    /// <summary>Starts a stage at the duty that matches the bus: on a synchronous stage a lower one is a short circuit.</summary>
    public void Start(Slot slot)
    {
        Pack pack = _pack;
        BoardProfile board = pack.Board;
        int counts = board.IsReference ? (int)((StartVolts(slot) * BoardProfile.FullDutyCounts / slot.SourceVolts) + 0.5f) : 0;
        counts = counts > board.MaxDutyCounts ? board.MaxDutyCounts : counts < board.MinDutyCounts ? board.MinDutyCounts : counts;
        _outputs.SetDuty(slot.Index, counts);
        _outputs.SetEnable(slot.Index, true);

        slot.DutyCounts = counts;
        slot.AppliedDuty = (float)counts / BoardProfile.FullDutyCounts;
        slot.CarryCounts = 0f;
        slot.StallTicks = 0;
        slot.Admission = pack.BusVolts < Pack.DeadBusVolts ? 1f : 0f;
        slot.StageLimitAmps = slot.Admission * board.StageLimitAmps;
        slot.Fit.Restart();
        slot.Enter(SlotState.Joining);
        slot.IsRunning = true;
        pack.Running[pack.RunningCount++] = slot;
        pack.BusSensor.IsResting = false;
        pack.StiffSiemens += board.IsReference ? 1f / slot.Ohms : 0f;
        pack.Effort += Effort.Spare;

        // The refresh that follows in this turn serves all the stages that start in it.
        Weights.Expire(pack);
    }

    /// <summary>Puts a slot, in whatever state, into one in which it is off.</summary>
    public void Stop(Slot slot, SlotState next)
    {
        if (slot.State >= SlotState.Connecting)
        {
            _outputs.SetEnable(slot.Index, false);
            _outputs.SetConnect(slot.Index, false);
            slot.Sensor.Rest();
        }

        slot.Enter(next);
        if (slot.IsRunning)
        {
            Remove(slot);
        }
    }

    public void StopAll()
    {
        foreach (Slot slot in _pack.Slots)
        {
            if (slot.State > SlotState.Waiting)
            {
                Stop(slot, SlotState.Checking);
            }
        }

        if (_pack.Charger != ChargerState.Listening || (_pack.Faults.Active & ~Protect.Fault.Shortage) != 0)
        {
            SetCharger(ChargerState.Open);
        }
    }

    public void SetCharger(ChargerState state)
    {
        bool closed = state >= ChargerState.Closed;
        if (closed != (_pack.Charger >= ChargerState.Closed))
        {
            _outputs.SetCharger(closed);
        }

        _pack.Charger = state;
    }

    /// <summary>
    /// Aims at half the share, so that an error in the ADC has as far to go beyond the share as against it. Under a charger it aims
    /// lower: one at its voltage limit gives way to any current against the share, which makes that surge the larger.
    /// </summary>
    private float StartVolts(Slot slot)
    {
        const float ChargerBiasAmps = 0.5f;
        float amps = (0.5f * _pack.TotalAmps / (_pack.RunningCount + 1)) - (_pack.TotalAmps < -ChargerBiasAmps ? ChargerBiasAmps : 0f);
        amps = amps > slot.DischargeLimitAmps ? slot.DischargeLimitAmps : amps < -slot.ChargeLimitAmps ? -slot.ChargeLimitAmps : amps;
        return _pack.BusVolts + (slot.Ohms * amps);
    }

    private void Remove(Slot slot)
    {
        Pack pack = _pack;
        int k = 0;
        while (pack.Running[k] != slot)
        {
            k++;
        }

        pack.Running[k] = pack.Running[--pack.RunningCount];
        pack.Effort += Effort.Spare;
        Weights.Update(pack);
        slot.IsRunning = false;
        slot.IsLimited = false;
        slot.DutyCounts = 0;
        slot.AppliedDuty = 0f;

        // This tick's readings are of a circuit that is no more.
        pack.IsTrusted = false;
        if (pack.RunningCount == 0)
        {
            // With no stage to hold it, a charger would lift the bus to its own limit.
            SetCharger(ChargerState.Open);
            pack.BusSensor.Rest();
            pack.Limit = BusLimit.Off;
            pack.BindingSlot = null;
            pack.BusUpMs = 0;
            pack.SurplusAmps = 0f;
            pack.IsToppingUp = false;
        }

        _outputs.SetDuty(slot.Index, 0);
    }
}
