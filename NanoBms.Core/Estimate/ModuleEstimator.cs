using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Estimate;

/// <summary>Works out one module's voltage and resistance from what its stage shows.</summary>
internal sealed class ModuleEstimator(Pack pack, Slot slot)
{
    // Bus volts over duty is the module's voltage, with errors magnified by 1 / duty.
    private const float RoughDuty = 0.12f;
    private const float PreciseDuty = 0.5f;

    // The loop is stable up to twice the true impedance; this keeps a margin for a poor estimate.
    private const float LoopGain = 0.85f;

    private const float IdleAmps = 0.04f;
    private const float LetGoPart = 0.985f;

    // Lead-acid needs more voltage in the cold, and gasses sooner in the warm.
    private const float LeadCellVoltsPerKelvin = -0.003f;
    private const float RoomCelsius = 25f;

    // Across a larger step, an error in the resistance would pass for a rise.
    private const float StepAmps = 0.5f;

    private readonly Pack _pack = pack;
    private readonly Slot _slot = slot;
    private readonly Voltmeter _voltmeter = new(slot.Estimate);
    private readonly RestVoltageFit _fit = new();
    private int _removals;
    private float _leadAmps;

    // Whether its last voltage was one that no module could have reached. A load step can fake one, but not two in a row.
    private bool _hasJumped;

    public readonly Resistance Resistance = new(slot.Estimate);
    public readonly ChargeAccount Charge = new(slot, pack);
    public readonly OwnBmsLearner OwnBms = new(slot);

    /// <summary>Whether its rest voltage is being fitted, as it joins.</summary>
    public bool IsFitting;

    public void TakeUpChanges()
    {
        Resistance.UseBoard(_pack.Config.Board);
        if (Charge.TakeUpLabel())
        {
            ForgetModule();
        }

        Charge.TakeUpGivenSoc();
        _slot.Estimate.RiseVolts = 0f;
        _slot.Estimate.MaxVolts = MaxVolts();
    }

    /// <summary>Call in each of the slot's turns to measure, after its ADC channels have been read. Returns whether a join has ended.</summary>
    public bool Measure(int elapsedMs)
    {
        Pack pack = _pack;
        Slot slot = _slot;
        ModuleEstimate estimate = slot.Estimate;
        BoardProfile board = pack.Config.Board;
        float duty = slot.Output.Duty;
        float adcGain = estimate.IsAdcCalibrated ? estimate.AdcGain : pack.Estimate.AdcGain;
        estimate.Volts = slot.Module.SmoothRawVolts * adcGain;
        estimate.BatteryAmps = pack.Bus.HasLoadTripped && slot.Output.IsRunning ? estimate.BatteryAmps : duty * slot.Current.Amps;
        estimate.IsVoltsPrecise = estimate.IsOffDuty = false;
        bool isFitEnding = IsFitting && slot.Status.State == SlotState.Sharing;
        if (slot.Status.State != SlotState.Sharing || IsFitting)
        {
            FollowState();
        }

        if (duty < RoughDuty)
        {
            Resistance.BreakPair();
        }
        else if (board.IsReference)
        {
            MeasureThroughStage(slot.Module.RawVolts * adcGain, elapsedMs);
        }
        else if (pack.Safety.IsTrusted && pack.Bus.IsSteady && pack.Bus.Volts < (1f + ModuleReading.UncalibratedError) * duty * estimate.Volts)
        {
            // The paper's model puts the resistance after the stage. A diode stage whose current has gaps gives more than duty x volts, and fits no model.
            Resistance.Sample(pack.Bus.Volts / duty, slot.Current.Amps / duty, duty * duty, elapsedMs);
        }

        // On the bench too, a real stage shows its supply's resistance by duty squared, and it may have been learned at full duty.
        estimate.LoopOhms = LoopGain * (board.IsReference
            ? board.BusSideOhms + (duty * duty * (StageModel.OhmsPerDutySquared + estimate.Ohms))
            : board.MinOhms + (duty * duty * (estimate.Ohms - board.MinOhms)));
        float sourceVolts = board.IsReference ? estimate.Volts + (estimate.Ohms * estimate.BatteryAmps) : estimate.Volts;
        if (slot.Config.FloatVolts > 0f)
        {
            FollowLeadAcid(sourceVolts - estimate.SourceVolts);
        }

        estimate.SourceVolts = sourceVolts > board.MinModuleVolts ? sourceVolts : board.MinModuleVolts;
        return isFitEnding;
    }

    /// <summary>Call in each of the slot's turns to act. Returns whether the gauge had work.</summary>
    public bool Account(int elapsedMs)
    {
        if (!Charge.IsExchanged)
        {
            return Charge.Step(Resistance, OwnBms, elapsedMs);
        }

        // It is fitted again as the stranger that it is, in its next turn to measure.
        ForgetModule();
        IsFitting = true;
        return true;
    }

    private void FollowLeadAcid(float riseVolts)
    {
        ModuleEstimate estimate = _slot.Estimate;
        float change = estimate.BatteryAmps - _leadAmps;
        estimate.RiseVolts = estimate.IsVoltsPrecise && change < StepAmps && change > -StepAmps ? riseVolts : 0f;
        _leadAmps = estimate.IsVoltsPrecise ? estimate.BatteryAmps : float.MaxValue;
        estimate.MaxVolts = MaxVolts();
    }

    private float MaxVolts()
    {
        Slot slot = _slot;
        if (slot.Config.FloatVolts == 0f || slot.Module.Thermistor != Thermistor.Good)
        {
            return slot.Config.MaxVolts;
        }

        // Below freezing the correction would ask for more than a sealed battery should see.
        float celsius = slot.Module.Celsius > 0f ? slot.Module.Celsius : 0f;
        return slot.Config.MaxVolts + (slot.Config.Cells * LeadCellVoltsPerKelvin * (celsius - RoomCelsius));
    }

    /// <summary>Drops all that was learned of the module, because another may take its place.</summary>
    private void ForgetModule()
    {
        Charge.Forget();
        Resistance.Forget();
        OwnBms.Forget();
    }

    private bool IsAnyStageDead()
    {
        Fault faults = Fault.None;
        foreach (Slot slot in _pack.Slots)
        {
            faults |= slot.Faults.Active;
        }

        return (faults & Fault.StageDead) != 0;
    }

    private void FollowState()
    {
        Slot slot = _slot;
        SlotState state = slot.Status.State;
        if (slot.Module.Removals != _removals)
        {
            _removals = slot.Module.Removals;
            ForgetModule();
        }

        if (!slot.Output.IsRunning)
        {
            slot.Estimate.WantsRecheck = _hasJumped = false;
        }

        OwnBms.TakeUpRefusals();

        // A channel that is at rest lends its gain to the others, and may be why their stages seem to lie.
        if (((slot.Faults.Active | _pack.Safety.Active) & Fault.Deceptive) != 0 || (!slot.Output.IsRunning && !_pack.Outputs.IsLive && IsAnyStageDead()))
        {
            _voltmeter.Doubt();
        }

        if (state == SlotState.Joining && !IsFitting)
        {
            _fit.Restart();
        }
        else if (IsFitting && _fit.HasSamples && state == SlotState.Joining)
        {
            Charge.Suppose(FittedRestVolts());
        }
        else if (IsFitting && _fit.HasSamples && state == SlotState.Sharing)
        {
            FinishFit();
        }

        IsFitting = state == SlotState.Joining;
    }

    /// <summary>Where the module's own BMS lets nothing out, the stage has shown only its capacitor, and the ADC knew better before it connected.</summary>
    private float FittedRestVolts()
    {
        ModuleEstimate estimate = _slot.Estimate;
        float volts = _pack.Estimate.VoltsScale * _fit.RestVolts(estimate.Ohms);
        float openVolts = _slot.Module.OpenRawVolts * estimate.AdcGain;
        return volts < LetGoPart * openVolts && estimate.IsAdcCalibrated && estimate.BatteryAmps < IdleAmps ? openVolts : volts;
    }

    /// <summary>Ends a module's joining: its gauge starts, or goes on where it knows the module.</summary>
    private void FinishFit()
    {
        LearnFromFit();
        Charge.Start(FittedRestVolts(), Resistance.MostOhms);
    }

    private void LearnFromFit()
    {
        // A narrower spread is only the dither.
        const float UsefulSpread = 0.1f;

        // The fit spans the whole ramp, and so every error of the stage's model.
        const float FitTrust = 0.25f;

        if (_fit.Spread > UsefulSpread)
        {
            Resistance.Blend(_fit.Ohms, FitTrust * _fit.Spread);
        }
    }

    private void MeasureThroughStage(float adcVolts, int elapsedMs)
    {
        Pack pack = _pack;
        Slot slot = _slot;
        ModuleEstimate estimate = slot.Estimate;
        BusReading bus = pack.Bus;
        float duty = slot.Output.Duty;
        float amps = slot.Current.Amps;
        float sizeAmps = amps < 0f ? -amps : amps;
        if (!pack.Safety.IsTrusted || sizeAmps > StageModel.PulseLimitedAmps || slot.Faults.IsStalling || bus.HasLoadTripped)
        {
            Resistance.Wait(elapsedMs);
            return;
        }

        float deadPart = StageModel.DeadTimePart(sizeAmps, duty, bus.Volts);
        float deadVolts = deadPart * StageModel.DeadTimePartOfPeriod * (estimate.SourceVolts + StageModel.TwoDiodesVolts);
        float stageOhms = pack.Config.Board.BusSideOhms + (duty * (StageModel.CapacitorOhms + ((StageModel.OhmsPerDutySquared - StageModel.CapacitorOhms) * duty)));
        float volts = (bus.Volts + (stageOhms * amps) + (amps < 0f ? -deadVolts : deadVolts)) / duty;

        // The ADC is the witness: a stage that obeys its duty agrees with it. A dead one that is charged through its body diode is 7 % off.
        float tolerance = duty <= PreciseDuty || bus.IsRippling ? 0.2f : estimate.IsAdcCalibrated ? 0.05f : pack.Estimate.IsAdcCalibrated ? 0.06f : 0.2f;
        bool isOff = volts <= adcVolts * (1f - tolerance) || volts >= adcVolts * (1f + tolerance);

        // A stage that carries nothing is judged by its answer to the duty, which can tell it from a module that does not conduct.
        estimate.IsOffDuty = isOff && sizeAmps > pack.Config.Board.NoiseAmps;
        if (isOff || !bus.IsSteady)
        {
            Resistance.Wait(elapsedMs);
        }
        else if (Learn(volts, deadPart > 0f && deadPart < 1f ? 0.1f * duty * duty : duty * duty, elapsedMs) && duty > PreciseDuty)
        {
            estimate.Volts = volts;
            estimate.IsVoltsPrecise = true;
        }
    }

    /// <summary>Returns false where the voltage is not the module's.</summary>
    private bool Learn(float volts, float trust, int elapsedMs)
    {
        Slot slot = _slot;
        ModuleEstimate estimate = slot.Estimate;
        float amps = estimate.BatteryAmps;

        // Differences of millivolts count here, and the scale is still being trimmed.
        float unscaledVolts = volts / _pack.Estimate.VoltsScale;

        // Once a module's own BMS has opened, this is the voltage of the stage's capacitor, which the ADC reads too.
        if (amps < IdleAmps && amps > -IdleAmps && slot.Output.Duty > PreciseDuty && !Resistance.CouldRestAt(unscaledVolts))
        {
            estimate.WantsRecheck |= _hasJumped;
            _hasJumped = true;
            return false;
        }

        // Under a ripple the ADC sees one moment of the wave, and the sensors see each another part.
        bool isRippling = _pack.Bus.IsRippling;
        if (_hasJumped || isRippling)
        {
            _hasJumped = false;
            Resistance.BreakPair();
        }

        if (!isRippling || !estimate.IsAdcCalibrated)
        {
            _voltmeter.Calibrate(volts / slot.Module.RawVolts, slot.Output.Duty);
        }

        if (IsFitting)
        {
            _fit.Add(unscaledVolts, amps, trust);
        }
        else if (slot.Config.FloatVolts > 0f && amps < -IdleAmps)
        {
            Resistance.SampleOnLeadCharge(unscaledVolts, amps, trust, elapsedMs);
        }
        else if (slot.Gauge.IsBattery && (volts > 0.975f * estimate.MaxVolts || volts < 1.07f * slot.Config.MinVolts))
        {
            Resistance.SampleOnKnee(unscaledVolts, amps, trust, elapsedMs);
        }
        else
        {
            Resistance.Sample(unscaledVolts, amps, trust, elapsedMs);
        }

        return true;
    }
}
