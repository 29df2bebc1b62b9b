using NanoBms.Core.Specs;

namespace NanoBms.Core.Estimate;

/// <summary>
/// A module's state of charge: counted in integers, and corrected from its voltage only where the curve is steep
/// enough for the voltage to pin it down. Two such fixes at opposite ends give the true capacity.
/// </summary>
internal sealed class Gauge
{
    private const float MicrocoulombsPerAh = 3.6e9f;

    // A voltage is a fix when all that it could mean lies within this much SOC.
    private const float FixWidth = 0.075f;

    private const int RestMs = 600_000;
    private const float RestAmps = 0.04f;
    private const float RestAmpsPerAh = 0.02f;
    private const float PolarisationMs = 400_000f;

    // Only fixes this near an end are exact enough to measure capacity by.
    private const float EndZone = 0.12f;

    private const float NearlyEmptySoc = 0.1f;

    // A charge that began after the gauge was stored does not show after a restart, since the charger input is open.
    private const float UnseenChargeAmps = 1.5f;

    // Past this, the error of counting could pass for a change in capacity.
    private const long EndFixLifeMs = 7L * 24 * 3600 * 1000;

    private OcvCurve? _curve;
    private float _curveErrorVolts;
    private float _minCellVolts;
    private float _maxCellVolts;
    private float _socPerMicrocoulomb;
    private float _restVolts;
    private int _restMs;

    // The last fix at the other end
    private float _farSoc;
    private long _sinceFarMicrocoulombs;
    private long _farAgeMs = EndFixLifeMs;
    private bool _isFirstMeasurement;

    // The label that the figures below belong to
    public Chemistry? Chemistry;
    public int Cells;
    public float LabelAh;

    // What outlives a power cycle. Call Resume after setting these.
    public bool HasSoc;
    public bool IsGuess = true;
    public long ChargeMicrocoulombs;
    public float CapacityAh;

    /// <summary>The first capacity that was measured; 0 until there is one.</summary>
    public float FirstCapacityAh;

    /// <summary>The current of the last minutes, which still bends the voltage.</summary>
    public float RecentAmps;

    public bool HasEndFix;
    public float EndFixSoc;
    public long SinceEndFixMicrocoulombs;

    /// <summary>From 0 to 1, on the scale of the cell's curve.</summary>
    public float Soc = 0.5f;

    // Where the module rests at its voltage limits
    public float EmptySoc;
    public float FullSoc = 1f;

    public bool IsBattery;

    /// <summary>Time passes for a module whether or not its stage runs, so the owner adds it here.</summary>
    public long EndFixAgeMs;

    public bool IsNearlyEmpty => HasSoc && Soc < EmptySoc + NearlyEmptySoc;

    /// <summary>Takes a slot's settings. Returns true where they name another module than before.</summary>
    public bool Relabel(ModuleConfig config)
    {
        bool changed = config.Chemistry != Chemistry || config.Cells != Cells || config.CapacityAh != LabelAh;
        Chemistry = config.Chemistry;
        Cells = config.Cells;
        LabelAh = config.CapacityAh;
        _curve = Chemistry?.Curve;
        IsBattery = _curve != null;
        if (Chemistry != null && _curve != null && (changed || config.MinCellVolts != _minCellVolts || config.MaxCellVolts != _maxCellVolts))
        {
            _curveErrorVolts = Chemistry.CurveErrorVolts;
            _minCellVolts = config.MinCellVolts;
            _maxCellVolts = config.MaxCellVolts;
            EmptySoc = _curve.SocAt(_minCellVolts);
            FullSoc = _curve.SocAt(_maxCellVolts);
        }

        return changed;
    }

    public void Forget()
    {
        HasSoc = false;
        IsGuess = true;
        HasEndFix = false;
        _farAgeMs = EndFixLifeMs;
        CapacityAh = LabelAh;
        FirstCapacityAh = 0f;
        RecentAmps = 0f;
        _restMs = 0;
        SetSoc(0.5f);
    }

    public void Resume()
    {
        _socPerMicrocoulomb = CapacityAh > 0f ? 1f / (CapacityAh * MicrocoulombsPerAh) : 0f;
        Count(0);
    }

    /// <summary>The user's word for the SOC.</summary>
    public void Give(float soc)
    {
        HasSoc = true;
        IsGuess = false;
        SetSoc(soc);
    }

    /// <summary>Whether a module that starts at this voltage can be the one that the gauge remembers.</summary>
    /// <param name="restVolts">With no current flowing.</param>
    /// <param name="ohms">The module's resistance.</param>
    /// <param name="amps">What it carries now, which it may have carried since the gauge was stored.</param>
    public bool Recognises(float restVolts, float ohms, float amps)
    {
        if (_curve == null || !HasSoc)
        {
            return true;
        }

        float cellVolts = restVolts / Cells;
        float bentVoltsPerAmp = 2f * ohms / Cells;
        float leastAmps = amps < RecentAmps ? amps : RecentAmps;
        leastAmps = leastAmps < -UnseenChargeAmps ? leastAmps : -UnseenChargeAmps;
        float mostAmps = amps > RecentAmps ? amps : RecentAmps;
        float margin = 2f * _curveErrorVolts;

        // The stored count may be some minutes old.
        const float StaleSoc = 0.05f;
        return Soc >= _curve.SocAt(cellVolts - margin + (bentVoltsPerAmp * leastAmps)) - StaleSoc
            && Soc <= _curve.SocAt(cellVolts + margin + (mostAmps > 0f ? bentVoltsPerAmp * mostAmps : 0f)) + StaleSoc;
    }

    /// <summary>Gives a gauge that has not started a figure to share by.</summary>
    public void Suppose(float restVolts)
    {
        if (_curve != null && !HasSoc)
        {
            SetSoc(_curve.SocAt(restVolts / Cells));
        }
    }

    /// <summary>Starts a gauge that has no SOC from the module's rest voltage.</summary>
    public void Start(float restVolts)
    {
        if (_curve != null && !HasSoc)
        {
            HasSoc = true;
            SetSoc(_curve.SocAt(restVolts / Cells));
            TryFix(_curve, restVolts / Cells, _curveErrorVolts, false);
        }
    }

    /// <summary>Positive discharges.</summary>
    public void Count(int microcoulombs)
    {
        SinceEndFixMicrocoulombs += microcoulombs;
        float soc = (ChargeMicrocoulombs -= microcoulombs) * _socPerMicrocoulomb;
        if (soc < 0f || soc > 1f)
        {
            SetSoc(soc < 0f ? 0f : 1f);
        }
        else
        {
            Soc = soc;
        }
    }

    /// <summary>Corrects the count at a voltage limit, and after each ten minutes of rest. Returns whether it tried to.</summary>
    /// <param name="volts">At the terminals, now.</param>
    /// <param name="amps">At the same moment, with the dither of the duty.</param>
    /// <param name="meanAmps">Since the last call.</param>
    /// <param name="ohms">The module's resistance.</param>
    /// <param name="elapsedMs">Since the last call.</param>
    public bool Observe(float volts, float amps, float meanAmps, float ohms, int elapsedMs)
    {
        if (_curve == null || !HasSoc)
        {
            return false;
        }

        float cellVolts = volts / Cells;
        float cellOhms = ohms / Cells;
        float sourceVolts = cellVolts + (cellOhms * amps);
        float restAmps = RestAmps + (RestAmpsPerAh * CapacityAh);
        RecentAmps += (meanAmps - RecentAmps) * elapsedMs / PolarisationMs;
        _restMs = meanAmps < restAmps && meanAmps > -restAmps ? _restMs + elapsedMs : 0;
        _restVolts += 0.1f * (sourceVolts - _restVolts);

        bool rested = _restMs >= RestMs;
        if (rested || cellVolts < 1.005f * _minCellVolts || cellVolts > 0.997f * _maxCellVolts)
        {
            // Polarisation is of the size of the instant drop, give or take as much again.
            float bentVolts = cellOhms * RecentAmps;
            float doubtVolts = 0.5f * cellOhms * ((RecentAmps < 0f ? -RecentAmps : RecentAmps) + (meanAmps < 0f ? -meanAmps : meanAmps));
            float ocv = (rested ? _restVolts : sourceVolts) + (0.7f * bentVolts);
            TryFix(_curve, ocv, _curveErrorVolts + doubtVolts, rested);
            _restMs = rested ? 0 : _restMs;
            return true;
        }

        return false;
    }

    private void TryFix(OcvCurve curve, float ocv, float doubtVolts, bool rested)
    {
        float lowest = curve.SocAt(ocv - doubtVolts);
        float highest = curve.SocAt(ocv + doubtVolts);
        if (highest - lowest <= FixWidth)
        {
            float soc = 0.5f * (lowest + highest);
            if (soc < EndZone || soc > 1f - EndZone)
            {
                LearnCapacity(soc);
            }

            IsGuess = false;
            SetSoc(soc);
        }
        else if (rested && (Soc < lowest || Soc > highest))
        {
            // Too flat to say where it is, but not where the count says: a drain that no sensor sees.
            IsGuess = true;
            SetSoc(Soc < lowest ? lowest : highest);
        }
    }

    private void LearnCapacity(float soc)
    {
        if (HasEndFix && (EndFixSoc < 0.5f) != (soc < 0.5f))
        {
            _farSoc = EndFixSoc;
            _sinceFarMicrocoulombs = 0;
            _farAgeMs = 0;
            _isFirstMeasurement = FirstCapacityAh == 0f;
        }

        // The first fix at an end is made under the highest current, so each later one measures again from the far end.
        _sinceFarMicrocoulombs += SinceEndFixMicrocoulombs;
        _farAgeMs += EndFixAgeMs;
        if (_farAgeMs < EndFixLifeMs)
        {
            float measuredAh = _sinceFarMicrocoulombs / ((_farSoc - soc) * MicrocoulombsPerAh);
            if (measuredAh > 0.2f * LabelAh && measuredAh < 2f * LabelAh)
            {
                CapacityAh = measuredAh;
                FirstCapacityAh = _isFirstMeasurement ? measuredAh : FirstCapacityAh;
            }
        }

        HasEndFix = true;
        EndFixSoc = soc;
        SinceEndFixMicrocoulombs = 0;
        EndFixAgeMs = 0;
    }

    private void SetSoc(float soc)
    {
        float capacity = CapacityAh * MicrocoulombsPerAh;
        Soc = soc;
        ChargeMicrocoulombs = (long)(soc * capacity);
        _socPerMicrocoulomb = capacity > 0f ? 1f / capacity : 0f;
    }
}
