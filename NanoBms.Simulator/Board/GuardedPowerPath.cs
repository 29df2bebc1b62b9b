using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Board;

/// <summary>The reference board's path: presence contacts, disconnects, comparators and the latch stand between pin and stage.</summary>
internal sealed class GuardedPowerPath(PowerCircuit circuit, Pins pins, Latch latch) : PowerPath(circuit, pins)
{
    private const double TripAmps = 8;
    private const double TripInputVolts = 19;
    private const double TripBusVolts = 18;

    // The filter's overshoot after a sudden step in duty, at the worst that SPICE shows.
    private const double RingAmpsPerVolt = 4;

    private readonly Disconnect[] _modules = [new(8.5, 18.5), new(8.5, 18.5), new(8.5, 18.5)];
    private readonly Disconnect _charger = new(8.9, 18);
    private readonly double[] _stepVolts = new double[Scenario.SlotCount];

    public override long NextChangeAt =>
        Math.Min(Math.Min(_modules[0].ClosesAt, _modules[1].ClosesAt), Math.Min(_modules[2].ClosesAt, Math.Min(_charger.ClosesAt, latch.StarvesAt)));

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
    }

    protected override bool IsPresent(Stage stage) => stage.Module is not null;

    private void Switch(long now)
    {
        Stage[] stages = Circuit.Stages;
        for (int slot = 0; slot < stages.Length; slot++)
        {
            Stage stage = stages[slot];
            double inputVolts = stage.InputVolts(Circuit.BusVolts);
            double switchNodeVolts = stage.HoldsBus ? stage.Duty * inputVolts : Circuit.BusVolts;
            _stepVolts[slot] = (Pins.Duty[Wiring.Pwm[slot]] * inputVolts) - switchNodeVolts;
            stage.IsConnected = _modules[slot].Update(now, !latch.IsTripped && Pins.IsHigh[Wiring.Connect[slot]] && IsPresent(stage), inputVolts);
        }

        DriveStages(!latch.IsTripped);
        Circuit.IsChargerConnected = _charger.Update(now, !latch.IsTripped && Pins.IsHigh[Wiring.ChargerConnect], (Circuit.Charger as ChargerSpec)?.Volts ?? 0);
        Circuit.SolveAt(Microseconds.ToSeconds(now));
    }

    private string? TripCause()
    {
        for (int slot = 0; slot < Circuit.Stages.Length; slot++)
        {
            SynchronousStage stage = (SynchronousStage)Circuit.Stages[slot];
            double ringAmps = stage.HoldsBus ? RingAmpsPerVolt * _stepVolts[slot] : 0;
            if (Math.Abs(stage.Amps) > TripAmps || Math.Abs(stage.Amps + ringAmps) > TripAmps)
            {
                return $"stage {slot + 1} over {TripAmps} A";
            }

            if (stage.IsSwitching && stage.CapacitorVolts(Circuit.BusVolts) > TripInputVolts)
            {
                return $"stage {slot + 1} input over {TripInputVolts} V";
            }
        }

        return Circuit.BusVolts > TripBusVolts ? $"bus over {TripBusVolts} V" : null;
    }
}
