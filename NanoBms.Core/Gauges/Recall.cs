namespace NanoBms.Core.Gauges;

/// <summary>
/// Sets a module's first voltage against the last one seen, which shows a change even where its curve is not known.
/// All is reckoned in the direction that the voltage has gone.
/// </summary>
internal sealed class Recall
{
    // A stored voltage may be some minutes old, and a charge may have begun since.
    public const float UnseenChargeAmps = 1.5f;

    private const float RepeatVolts = 0.008f;
    private const float ExchangedSoc = 0.15f;

    private float _sign;

    // Whether no polarisation could explain the change
    private bool _isUnexplained;

    // The present voltage, less the polarisation that has likely not faded
    private float _likelyVolts;

    /// <summary>0 where it is not known.</summary>
    public float LastVolts;

    /// <param name="rest">As it reads now. <see cref="LastVolts"/> must have been set.</param>
    /// <param name="lastCorrectionVolts">The polarisation that the last voltage was corrected by.</param>
    /// <param name="errorVolts">How far a rested cell may lie from its own curve.</param>
    /// <param name="mayHaveCharged">Whether a charge may have run unseen.</param>
    public void Compare(RestVoltage rest, float lastCorrectionVolts, float errorVolts, bool mayHaveCharged)
    {
        float sign = _sign = rest.Volts < LastVolts ? -1f : 1f;
        float leftVolts = -sign * lastCorrectionVolts;
        float loadVolts = sign * rest.Amps < 0f ? -sign * rest.Amps * rest.MostCellOhms : 0f;
        float bentVolts = loadVolts + (leftVolts > 0f ? 1.3f * leftVolts : -0.5f * leftVolts);
        float unseenVolts = mayHaveCharged && sign > 0f ? UnseenChargeAmps * rest.MostCellOhms : 0f;
        _likelyVolts = rest.Volts - (sign * (RepeatVolts + bentVolts));
        _isUnexplained = sign * (rest.Volts - LastVolts) > RepeatVolts + errorVolts + (2f * (bentVolts + unseenVolts));
    }

    /// <summary>Whether it cannot be the same module with the same charge.</summary>
    public bool IsOther(OwnCurve curve, float errorVolts) => _isUnexplained && _sign * (curve.SocAt(_likelyVolts - (_sign * errorVolts)) - curve.SocAt(LastVolts)) > ExchangedSoc;

    /// <summary>How far its SOC may have moved unseen.</summary>
    public float Moved(OwnCurve curve)
    {
        float moved = _sign * (curve.SocAt(_likelyVolts) - curve.SocAt(LastVolts));
        return moved > 0f ? moved : 0f;
    }
}
