using NanoBms.Core.Sense;
using NanoBms.Core.Specs;
using NanoBms.Core.State;

namespace NanoBms.Core.Estimate;

/// <summary>Works out one module's voltage, resistance and charge from what its stage shows.</summary>
internal sealed class ModuleEstimator(Pack pack)
{
    // Bus volts over duty is the module's voltage, with errors magnified by 1 / duty.
    private const float RoughDuty = 0.12f;
    private const float PreciseDuty = 0.5f;

    // The loop is stable up to twice the true impedance; this keeps a margin for a poor estimate.
    private const float LoopGain = 0.85f;

    // A larger step rings the reference board's filter towards the trip.
    private const float StepVolts = 0.25f;

    private const int AccountMs = 1800;
    private const float IdleAmps = 0.04f;

    private readonly Pack _pack = pack;

    /// <summary>Books the charge that has passed, and lets the gauge see the voltage.</summary>
    public void Account(Slot slot, int elapsedMs)
    {
        // Every two seconds is enough, but for the moments at a voltage limit that fix the gauge.
        int sinceMs = slot.UnaccountedMs += elapsedMs;
        if (sinceMs < AccountMs && slot.DischargeCause != CurrentLimit.Voltage && slot.ChargeCause != CurrentLimit.Voltage)
        {
            return;
        }

        slot.UnaccountedMs = 0;
        _pack.Effort += Effort.Accounts;
        int microcoulombs = (int)(slot.UncountedAmpMs * 1000f);
        slot.UncountedAmpMs = 0f;
        slot.Gauge.Count(microcoulombs);
        slot.Gauge.EndFixAgeMs += sinceMs;
        slot.Lifetime.Count(microcoulombs, slot.Volts);
        if (slot.IsVoltsPrecise && sinceMs > 0 && slot.Gauge.Observe(slot.Volts, slot.BatteryAmps, microcoulombs / (1000f * sinceMs), slot.Resistance.Ohms, sinceMs))
        {
            _pack.Effort += Effort.GaugeFix;
        }
    }

    public void Measure(Slot slot, int elapsedMs)
    {
        BoardProfile board = _pack.Board;
        float duty = slot.AppliedDuty;
        slot.IsVoltsPrecise = false;
        slot.IsOffDuty = false;
        slot.BatteryAmps = slot.IsRunning ? duty * slot.Amps : 0f;

        if (!slot.IsRunning || duty < RoughDuty)
        {
            slot.Resistance.BreakPair();
        }
        else if (_pack.IsTrusted && board.IsReference)
        {
            MeasureThroughStage(slot, elapsedMs);
        }
        else if (_pack.IsTrusted && _pack.IsSteady && _pack.BusVolts < (1f + Voltmeter.UncalibratedError) * duty * slot.Volts)
        {
            // The paper's model puts the resistance after the stage. A diode stage whose current has gaps gives more than duty x volts, and fits no model.
            slot.Resistance.Sample(_pack.BusVolts / duty, slot.Amps / duty, duty * duty, elapsedMs);
        }

        float ohms = slot.Resistance.Ohms;
        float sourceVolts = slot.Volts;
        if (board.IsReference)
        {
            sourceVolts += ohms * slot.BatteryAmps;
            ohms = StageModel.FixedOhms + (duty * duty * (StageModel.OhmsPerDutySquared + ohms));
        }
        else
        {
            // A real stage shows its supply's resistance by duty squared, and it may have been learned at full duty.
            ohms = board.MinOhms + (duty * duty * (ohms - board.MinOhms));
        }

        slot.Ohms = LoopGain * ohms;
        slot.SourceVolts = sourceVolts > board.MinModuleVolts ? sourceVolts : board.MinModuleVolts;
        int stepCounts = (int)(StepVolts * BoardProfile.FullDutyCounts / slot.SourceVolts);
        slot.RiseCounts = board.IsReference ? stepCounts : BoardProfile.RampCounts;
        slot.FallCounts = board.IsReference ? stepCounts : BoardProfile.FullDutyCounts;
    }

    /// <summary>Ends a module's joining: its gauge starts, or goes on where it knows the module.</summary>
    public static void FinishFit(Slot slot, float voltsScale)
    {
        RestVoltageFit fit = slot.Fit;
        if (!fit.HasSamples)
        {
            return;
        }

        LearnFromFit(slot);

        // A resistance that was never learned may well be several times its first guess.
        float ohms = slot.Resistance.Ohms;
        if (!slot.Gauge.Recognises(voltsScale * fit.RestVolts(ohms), ohms + (0.3f * (slot.Resistance.MostOhms - ohms)), slot.BatteryAmps))
        {
            slot.ForgetModule();
            LearnFromFit(slot);
        }

        slot.Gauge.Start(voltsScale * fit.RestVolts(slot.Resistance.Ohms));
    }

    private static void LearnFromFit(Slot slot)
    {
        // A narrower spread is only the dither.
        const float UsefulSpread = 0.1f;

        // The fit spans the whole ramp, and so every error of the stage's model.
        const float FitTrust = 0.25f;
        if (slot.Fit.Spread > UsefulSpread)
        {
            slot.Resistance.Blend(slot.Fit.Ohms, FitTrust * slot.Fit.Spread);
        }
    }

    private void MeasureThroughStage(Slot slot, int elapsedMs)
    {
        float duty = slot.AppliedDuty;
        float amps = slot.Amps;
        float busVolts = _pack.BusVolts;
        float deadPart = StageModel.DeadTimePart(amps, duty, busVolts);
        float deadVolts = deadPart * StageModel.DeadTimePartOfPeriod * (slot.SourceVolts + StageModel.TwoDiodesVolts);
        float stageOhms = StageModel.FixedOhms + (duty * (StageModel.CapacitorOhms + ((StageModel.OhmsPerDutySquared - StageModel.CapacitorOhms) * duty)));
        float volts = (busVolts + (stageOhms * amps) + (amps < 0f ? -deadVolts : deadVolts)) / duty;

        // The ADC is the witness: a stage that obeys its duty agrees with it. A dead one that is charged through its body diode is 7 % off.
        Voltmeter meter = slot.Voltmeter;
        float tolerance = duty <= PreciseDuty ? 0.2f : meter.IsCalibrated ? 0.05f : _pack.IsAdcCalibrated ? 0.06f : 0.2f;
        float adcVolts = meter.RawVolts * (meter.IsCalibrated ? meter.Gain : _pack.AdcGain);
        slot.IsOffDuty = volts <= adcVolts * (1f - tolerance) || volts >= adcVolts * (1f + tolerance);
        if (slot.IsOffDuty || !_pack.IsSteady)
        {
            slot.Resistance.Wait(elapsedMs);
            return;
        }

        // Differences of millivolts count here, and the scale is still being trimmed.
        float unscaledVolts = volts / _pack.VoltsScale;

        // Once a module's own BMS has opened, this is the voltage of the stage's capacitor, which the ADC reads too.
        if (amps < IdleAmps && amps > -IdleAmps && duty > PreciseDuty && !slot.Resistance.CouldRestAt(unscaledVolts))
        {
            slot.IsRecheckAsked |= slot.HasJumped;
            slot.HasJumped = true;
            return;
        }

        if (slot.HasJumped)
        {
            slot.HasJumped = false;
            slot.Resistance.BreakPair();
        }

        meter.Calibrate(volts, duty);
        float trust = deadPart > 0f && deadPart < 1f ? 0.1f * duty * duty : duty * duty;
        if (slot.State == SlotState.Joining)
        {
            slot.Fit.Add(unscaledVolts, slot.BatteryAmps, trust);
        }
        else if (slot.Gauge.IsBattery && (volts > 0.975f * slot.MaxVolts || volts < 1.07f * slot.MinVolts))
        {
            slot.Resistance.SampleOnKnee(unscaledVolts, slot.BatteryAmps, trust, elapsedMs);
        }
        else
        {
            slot.Resistance.Sample(unscaledVolts, slot.BatteryAmps, trust, elapsedMs);
        }

        if (duty > PreciseDuty)
        {
            slot.Volts = volts;
            slot.IsVoltsPrecise = true;
        }
    }
}
