namespace NanoBms.Core.Gauges;

/// <summary>
/// Finds a drain that no sensor sees, such as a module's own BMS, from a rest voltage that sinks. How far it has sunk is known
/// much better than where the module's curve lies.
/// </summary>
internal sealed class HiddenDrain
{
    private const float SettledVolts = 0.008f;

    // A counted current moves the voltage too, by a curve and a capacity that may be wrong.
    private const float MostCounted = 0.15f;
    private const float CountedAllowance = 1.5f;

    private const float NotResting = -1f;

    // By the voltage, when the rest began
    private float _fromSoc = NotResting;
    private float _fromAh;

    public void Interrupt() => _fromSoc = NotResting;

    /// <summary>Books on the odometer what has been lost.</summary>
    public void Watch(Gauge gauge, float errorVolts)
    {
        RestVoltage rest = gauge.Rest;
        Odometer odometer = gauge.Odometer;
        float counted = (odometer.GivenAh - _fromAh) / gauge.CapacityAh;
        if (rest.HighVolts - rest.LowVolts > (_fromSoc < 0f ? SettledVolts : 3f * SettledVolts) || !gauge.IsVoltageTelling)
        {
            _fromSoc = NotResting;
        }
        else if (_fromSoc < 0f || counted > MostCounted || counted < -MostCounted)
        {
            _fromSoc = gauge.Curve.SocAt(rest.Volts);
            _fromAh = odometer.GivenAh;
        }
        else
        {
            float lost = _fromSoc - (counted > 0f ? CountedAllowance * counted : 0f) - gauge.Curve.SocAt(rest.HighVolts + errorVolts);
            if (lost > 0f)
            {
                float lostAh = lost * gauge.CapacityAh;
                odometer.Add(3600f * lostAh, 3600f * lostAh);
                _fromSoc -= lost;
                _fromAh += lostAh;
            }
        }
    }
}
