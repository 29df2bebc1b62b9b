using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Board;

/// <summary>The reference board's path: presence contacts, disconnects, comparators and the latch stand between pin and stage.</summary>
internal sealed class GuardedPowerPath(ReferenceCircuit circuit, Pins pins, Expander expander, Latch latch) : PowerPath(circuit, pins)
{
    private const double TripAmps = -13.6;
    private const double TripModuleVolts = 19;
    private const double TripSourceVolts = 30.9;
    private const double TripBusVolts = 18.1;

    // The filter's overshoot after a sudden step in duty, at the worst that SPICE shows.
    private const double RingAmpsPerVolt = 4;

    private readonly Disconnect[] _modules = [Disconnect.OfModule(), Disconnect.OfModule(), Disconnect.OfModule()];
    private readonly Disconnect _source = Disconnect.OfSource();

    // How far each stage's switch node was moved, the charger's last.
    private readonly double[] _stepVolts = new double[Scenario.SlotCount + 1];

    public override void Settle(long now)
    {
        if (now >= latch.StarvesAt)
        {
            latch.Starve();
        }

        Switch(now);
        if (!latch.IsTripped && TripCause() is { } cause)
        {
            latch.Trip(cause);
            Switch(now);
        }

        NextChangeAt = Math.Min(Microseconds.Of(circuit.ChangesAtSeconds), _source.ClosesAt);
        foreach (Disconnect disconnect in _modules)
        {
            NextChangeAt = Math.Min(NextChangeAt, disconnect.ClosesAt);
        }
    }

    protected override bool IsPresent(Stage stage) => stage.Module is not null;

    private void Switch(long now)
    {
        for (int slot = 0; slot < circuit.Stages.Length; slot++)
        {
            SynchronousStage stage = (SynchronousStage)circuit.Stages[slot];
            double inputVolts = stage.InputVolts(circuit.BusVolts);
            double switchNodeVolts = stage.IsDriving && stage.Amps != 0 ? stage.WorkingDuty * inputVolts : circuit.BusVolts;
            _stepVolts[slot] = (Pins.Duty[Wiring.Pwm[slot]] * inputVolts) - switchNodeVolts;
            stage.IsConnected = _modules[slot].Update(now, IsAsked(Wiring.Connect[slot]) && IsPresent(stage), inputVolts);
        }

        DriveStages(!latch.IsTripped);
        DriveCharger();
        SwitchSource(now);
        circuit.LoadSwitch.IsAsked = IsAsked(Wiring.LoadOn);
        circuit.SolveAt(Microseconds.ToSeconds(now));

        // The cut-off acts in microseconds, before any comparator has seen a new source.
        if (SwitchSource(now))
        {
            circuit.SolveAt(Microseconds.ToSeconds(now));
        }
    }

    private bool IsAsked(int expanderPin) => !latch.IsTripped && expander.IsHigh(expanderPin);

    private void DriveCharger()
    {
        ChargerStage input = circuit.Input;
        double capacitorVolts = input.CapacitorVolts(circuit.BusVolts);
        double switchNodeVolts = input.IsSwitching ? input.WorkingDuty * capacitorVolts : circuit.BusVolts;
        input.Duty = Pins.Duty[Wiring.ChargerPwm];
        input.IsSwitching = !latch.IsTripped && Pins.IsHigh[Wiring.ChargerEnable] && !IsStageDead[Scenario.SlotCount];
        _stepVolts[Scenario.SlotCount] = (input.Duty * capacitorVolts) - switchNodeVolts;
    }

    /// <summary>Returns whether that changed it.</summary>
    private bool SwitchSource(long now)
    {
        bool wasConnected = circuit.Input.IsConnected;
        circuit.Input.IsConnected = _source.Update(now, IsAsked(Wiring.SourceConnect), circuit.Input.TerminalVolts.Mean);
        return circuit.Input.IsConnected != wasConnected;
    }

    private string? TripCause()
    {
        // A ripple's trough lifts the bus, and leaves the stages least to give.
        double busVolts = circuit.BusVolts + Math.Abs(circuit.Bus.Swing);
        for (int slot = 0; slot < circuit.Stages.Length; slot++)
        {
            SynchronousStage stage = (SynchronousStage)circuit.Stages[slot];
            if (IsReversed(stage.Current, stage.IsDriving ? _stepVolts[slot] : 0))
            {
                return $"stage {slot + 1} under {TripAmps} A";
            }

            if (stage.IsSwitching && stage.CapacitorVolts(circuit.BusVolts) > TripModuleVolts)
            {
                return $"stage {slot + 1} input over {TripModuleVolts} V";
            }
        }

        ChargerStage input = circuit.Input;
        return input.IsSwitching && IsReversed(input.Current, _stepVolts[Scenario.SlotCount]) ? $"charger stage under {TripAmps} A"
            : input.IsSwitching && input.CapacitorVolts(circuit.BusVolts) > TripSourceVolts ? $"charger stage input over {TripSourceVolts} V"
            : busVolts + circuit.OvershootVolts > TripBusVolts ? $"bus over {TripBusVolts} V"
            : null;
    }

    private static bool IsReversed(Wave amps, double stepVolts) => amps.Mean - Math.Abs(amps.Swing) + (RingAmpsPerVolt * Math.Min(0, stepVolts)) < TripAmps;
}
