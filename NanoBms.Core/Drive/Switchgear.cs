using NanoBms.Core.Ports;
using NanoBms.Core.Records;
using NanoBms.Core.Schedule;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Drive;

/// <summary>Brings the enables, the disconnects and the load switch to what the states ask for, and keeps the account of them.</summary>
internal sealed class Switchgear(Pack pack, IPowerOutputs outputs, IChargerAndLoad? port)
{
    // A source that is at its voltage limit gives way to any current against the share, which makes that surge the larger.
    private const float ChargerBiasAmps = 0.5f;

    private readonly Pack _pack = pack;
    private readonly IPowerOutputs _outputs = outputs;
    private readonly IChargerAndLoad? _port = port;

    /// <summary>Call while the switches may not be as the states say. Returns whether a stage started or stopped, after which the tick's readings are of a circuit that is no more.</summary>
    public bool Apply()
    {
        Pack pack = _pack;
        PackOutputs outputs = pack.Outputs;
        int before = outputs.Revision;
        SwitchCharger(pack.Charger);
        foreach (Slot slot in pack.Slots)
        {
            Switch(slot);
        }

        outputs.IsLive = outputs.RunningCount > 0 || pack.Charger.Output.IsRunning;
        if (outputs.IsLoadOn != (pack.Status.IsLoadOn && outputs.IsLive))
        {
            outputs.IsLoadOn = !outputs.IsLoadOn;
            outputs.LoadSwitchedAtTick = pack.Clock.Ticks;
            _port?.SetLoad(outputs.IsLoadOn);
        }

        Commit();
        outputs.SwitchedRevision = outputs.SwitchResult == Transfer.Done ? pack.Status.Revision : -1;
        return outputs.Revision != before;
    }

    private void Commit()
    {
        Pack pack = _pack;
        if (_port == null || !pack.Config.Board.HasChargerAndLoad)
        {
            pack.Outputs.SwitchResult = Transfer.Done;
            return;
        }

        // A jammed bus is left alone. The missed heartbeat has tripped the latch, which opens every switch.
        pack.Outputs.SwitchResult = pack.Bus.IsJammed ? Transfer.NoAnswer : _port.Commit();
        if (pack.Outputs.SwitchResult == Transfer.TimedOut)
        {
            _outputs.AllOff();
        }
    }

    private void Switch(Slot slot)
    {
        StageOutput output = slot.Output;
        SlotState state = slot.Status.State;
        if (output.IsRunning != state >= SlotState.Joining)
        {
            SwitchStage(slot);
        }

        if (output.IsConnected != state >= SlotState.Connecting)
        {
            _outputs.SetConnect(slot.Index, output.IsConnected = !output.IsConnected);
        }
    }

    private void SwitchStage(Slot slot)
    {
        PackOutputs outputs = _pack.Outputs;
        StageOutput output = slot.Output;
        if (output.IsRunning)
        {
            _outputs.SetEnable(slot.Index, false);
            _outputs.SetDuty(slot.Index, Note(output, false, 0f));
            int k = 0;
            while (outputs.Running[k] != slot)
            {
                k++;
            }

            outputs.Running[k] = outputs.Running[--outputs.RunningCount];
        }
        else
        {
            _outputs.SetDuty(slot.Index, Note(output, true, _pack.Config.Board.IsReference ? StartDuty(slot) : 0f));
            _outputs.SetEnable(slot.Index, true);
            outputs.Running[outputs.RunningCount++] = slot;
        }
    }

    private void SwitchCharger(Charger charger)
    {
        StageOutput output = charger.Output;
        ChargerState state = charger.Status.State;
        if (_port != null && output.IsRunning != (state == ChargerState.Running))
        {
            if (output.IsRunning)
            {
                _port.SetChargerEnable(false);
                _port.SetChargerDuty(Note(output, false, 0f));
            }
            else
            {
                _port.SetChargerDuty(Note(output, true, _pack.Bus.Volts / ChargerControl.IdleInputVolts(charger)));
                _port.SetChargerEnable(true);
            }
        }

        if (output.IsConnected != state >= ChargerState.Connecting)
        {
            _outputs.SetCharger(output.IsConnected = !output.IsConnected);
        }
    }

    /// <summary>Books a stage's start or stop, and returns its duty in counts.</summary>
    private int Note(StageOutput output, bool isRunning, float duty)
    {
        BoardProfile board = _pack.Config.Board;
        int counts = (int)((duty * BoardProfile.FullDutyCounts) + 0.5f);
        counts = !isRunning ? 0 : counts > board.MaxDutyCounts ? board.MaxDutyCounts : counts < board.MinDutyCounts ? board.MinDutyCounts : counts;
        output.IsRunning = isRunning;
        output.DutyCounts = counts;
        output.Duty = (float)counts / BoardProfile.FullDutyCounts;
        output.CarryCounts = 0f;
        _pack.Outputs.Revision++;
        return counts;
    }

    /// <summary>
    /// The duty that matches the bus: on a synchronous stage a lower one is a short circuit. It aims at half the share,
    /// so that an error in the ADC has as far to go beyond the share as against it.
    /// </summary>
    private float StartDuty(Slot slot)
    {
        Pack pack = _pack;
        BusReading bus = pack.Bus;
        float sourceVolts = slot.Estimate.SourceVolts;
        if (bus.Volts < BusReading.DeadVolts)
        {
            return bus.Volts / sourceVolts;
        }

        float amps = (0.5f * bus.ModuleAmps / (pack.Outputs.RunningCount + 1)) - (bus.ModuleAmps < -ChargerBiasAmps && _port == null ? ChargerBiasAmps : 0f);
        amps = amps > slot.Plan.DischargeAmps ? slot.Plan.DischargeAmps : amps < -slot.Plan.ChargeAmps ? -slot.Plan.ChargeAmps : amps;
        return (bus.Volts + (slot.Estimate.LoopOhms * amps)) / (pack.Estimate.IsAdcCalibrated ? sourceVolts : (1f - ModuleReading.UncalibratedError) * sourceVolts);
    }
}
