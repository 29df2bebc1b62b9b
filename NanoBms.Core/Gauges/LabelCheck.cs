using NanoBms.Core.Specs;

namespace NanoBms.Core.Gauges;

/// <summary>
/// Tries a lithium label against how the module's voltage moves, and keeps the charge within what is safe for the batteries that it could be
/// mistaken for until it has passed. Every trial allows for a capacity three times off. Voltages are a labelled cell's, and charges are parts of the label's capacity.
/// </summary>
internal sealed class LabelCheck
{
    public const float NoCeiling = 99f;

    // Three NMC cells are full at 12.6 V, where four of any lithium are all but empty.
    private const float ThreeCellsFullVolts = 12.6f;
    private const float KneeCeiling = 3.175f;
    private const float KneeHoldsUnder = 3.075f;
    private const float KneeLeastProof = 2.95f;
    private const float OverKneeVolts = 0.05f;
    private const float MostTimesLabel = 3.3f;

    // From 3.45 V up, NMC's curve is gentle. LFP and lead-acid end there: at 14.6 V at the top, and at 10.5 V at the bottom.
    private const float GentleFrom = 3.45f;
    private const float SteepestVoltsPerPart = 8f;
    private const float ClimbCeiling = 3.7125f;
    private const float OnlyNmcRestsOver = 3.665f;
    private const float OthersEmptyVolts = 10.5f;
    private const float FallFrom = 3.75f;

    // Until its resistance is known this well, a fall may be only the drop across it.
    private const float KnownCellOhms = 0.01f;

    private const float FirstPauseVolts = 3.5f;
    private const float FirstKneePausePart = 0.06f;
    private const float PartBetweenPauses = 0.03f;
    private const int PauseMs = 60_000;
    private const float MarginVolts = 0.04f;

    private Trial _trial;
    private bool _isChosen;
    private int _pausedMs;

    // Where the present trial measures from
    private float _fromVolts;
    private float _fromAh;
    private float _fromSoc;

    // The rest voltage that was expected when the pause began
    private float _expectedVolts;
    private float _expectedLowVolts;

    /// <summary>Whether <see cref="Observe"/> has anything to do.</summary>
    public bool IsTrying;

    /// <summary>The most that a cell may be charged to for now.</summary>
    public float CeilingCellVolts = NoCeiling;

    /// <summary>The charge must stop, so that the module shows its rest voltage.</summary>
    public bool IsPausing;

    /// <summary>It stands until the label or the module changes: the module's voltage is by then no fair start for another trial.</summary>
    public Mislabel Verdict;

    private enum Trial
    {
        None,
        Knee,
        Climb,
        Fall,
    }

    public void Forget(Mislabel verdict)
    {
        _isChosen = verdict != Mislabel.None;
        Verdict = verdict;
        Enter(Trial.None, NoCeiling, 0f, 0f);
    }

    /// <summary>Chooses the trial by the module's first rest voltage. Call it again as that becomes better known.</summary>
    public void Begin(Gauge gauge, float restVolts)
    {
        if (_isChosen || gauge.Chemistry is not { Curve: OcvCurve table } chemistry)
        {
            return;
        }

        float volts = restVolts / gauge.Cells;
        if (volts < chemistry.KneeCellVolts && gauge.Cells * chemistry.MaxCellVolts > ThreeCellsFullVolts)
        {
            _fromSoc = table.SocAt(volts);
            Enter(Trial.Knee, volts < KneeHoldsUnder ? KneeCeiling : chemistry.KneeCellVolts + OverKneeVolts, volts, gauge.Odometer.GivenAh);
        }
        else
        {
            LeaveKnee(gauge, volts);
        }
    }

    /// <summary>Call when the module has joined, so that it is not tried again when it next does.</summary>
    public void KeepTrial() => _isChosen = true;

    /// <summary>Call every few seconds, once the gauge's rest voltage has been read.</summary>
    public void Observe(Gauge gauge, int elapsedMs)
    {
        if (!IsTrying || gauge.Chemistry is not { Curve: OcvCurve table } chemistry)
        {
            return;
        }

        float amps = gauge.Rest.Amps;
        float taken = (_fromAh - gauge.Odometer.GivenAh) / gauge.Capacity.LabelAh;
        if (_trial == Trial.Knee)
        {
            PauseInKnee(taken, elapsedMs);
            TryKnee(gauge, table, chemistry.KneeCellVolts, gauge.Rest.TerminalVolts + (2.3f * gauge.Rest.MostCellOhms * (amps < 0f ? amps : 0f)), taken);
        }
        else if (_trial == Trial.Fall)
        {
            TryFall(gauge, -taken);
        }
        else if (!IsPausing)
        {
            Climb(gauge.Rest, amps, taken);
        }
        else if ((_pausedMs += elapsedMs) >= PauseMs)
        {
            EndPause(gauge, taken);
        }
    }

    private void Enter(Trial trial, float ceiling, float fromVolts, float fromAh)
    {
        _trial = trial;
        IsTrying = trial != Trial.None;
        CeilingCellVolts = ceiling;
        _fromVolts = fromVolts;
        _fromAh = fromAh;
        IsPausing = false;
        _pausedMs = 0;
    }

    /// <summary>A high resistance hides how little the voltage has risen, so a module that is slow to leave the knee must show it at rest.</summary>
    private void PauseInKnee(float taken, int elapsedMs)
    {
        _pausedMs += IsPausing ? elapsedMs : 0;
        IsPausing = taken > FirstKneePausePart + (PartBetweenPauses * (_pausedMs / PauseMs));
    }

    /// <summary>Four cells in their knee rise on next to no charge. Three cells in their middle take much.</summary>
    private void TryKnee(Gauge gauge, OcvCurve table, float kneeVolts, float sureVolts, float taken)
    {
        RestVoltage rest = gauge.Rest;
        if (sureVolts > kneeVolts && !IsPausing)
        {
            LeaveKnee(gauge, 0f);
            return;
        }

        if (taken > 0.05f && rest.HighVolts < kneeVolts && taken > MostTimesLabel * (table.SocAt(rest.HighVolts) - _fromSoc + 0.02f))
        {
            Forget(Mislabel.TooFlat);
        }
        else if (CeilingCellVolts == KneeCeiling && !IsPausing && sureVolts > KneeLeastProof
            && (sureVolts > KneeCeiling - 0.025f || (sureVolts > _fromVolts + 0.05f && taken < 2f * (table.SocAt(sureVolts) - _fromSoc))))
        {
            CeilingCellVolts = kneeVolts + OverKneeVolts;
        }
    }

    /// <param name="gauge">The module's.</param>
    /// <param name="restVolts">0 where it is not at rest.</param>
    private void LeaveKnee(Gauge gauge, float restVolts)
    {
        bool isNmc = gauge.Chemistry == Chemistry.Nmc;
        if (isNmc && gauge.Cells * Chemistry.Nmc.MinCellVolts < OthersEmptyVolts)
        {
            Enter(Trial.Fall, NoCeiling, restVolts < FallFrom ? restVolts : FallFrom, gauge.Odometer.GivenAh);
        }
        else if (isNmc && restVolts < OnlyNmcRestsOver)
        {
            Enter(Trial.Climb, ClimbCeiling, restVolts, gauge.Odometer.GivenAh + (restVolts < GentleFrom ? PartBetweenPauses * gauge.Capacity.LabelAh : 0f));
        }
        else
        {
            Enter(Trial.None, NoCeiling, 0f, 0f);
        }
    }

    private void Climb(RestVoltage rest, float amps, float taken)
    {
        // After a discharge, the last rest is no mark to measure from.
        _fromVolts = taken < -PartBetweenPauses ? 0f : _fromVolts;
        bool isDue = taken >= PartBetweenPauses || taken < -PartBetweenPauses;
        if (rest.Volts > ClimbCeiling - (0.5f * MarginVolts) || (amps < 0f && isDue && rest.Volts > FirstPauseVolts))
        {
            IsPausing = true;
            _expectedVolts = rest.Volts;
            _expectedLowVolts = rest.LowVolts;
        }
    }

    /// <summary>NMC keeps the voltage that it was charged to, and needs much charge from one rest to the next.</summary>
    private void EndPause(Gauge gauge, float taken)
    {
        RestVoltage rest = gauge.Rest;
        bool isAtCeiling = _expectedVolts > ClimbCeiling - (0.5f * MarginVolts);
        bool hasHeld = rest.Volts > _expectedVolts - MarginVolts;
        bool isGentle = _fromVolts > GentleFrom && rest.Volts - _fromVolts < (SteepestVoltsPerPart * taken) + (0.25f * MarginVolts);
        if (hasHeld && isGentle)
        {
            Enter(Trial.None, NoCeiling, 0f, 0f);
        }
        else if (rest.HighVolts < _expectedLowVolts - MarginVolts || (isAtCeiling && !isGentle))
        {
            Forget(Mislabel.TooSteep);
        }
        else
        {
            Enter(Trial.Climb, ClimbCeiling, rest.Volts < OnlyNmcRestsOver ? rest.Volts : 0f, gauge.Odometer.GivenAh);
        }
    }

    /// <summary>Three NMC cells pass gently from 11.25 to 10.35 V, where a 12 V battery of another kind is spent and collapses.</summary>
    private void TryFall(Gauge gauge, float given)
    {
        RestVoltage rest = gauge.Rest;
        float leastVolts = _fromVolts - (SteepestVoltsPerPart * given);
        if (rest.Volts > FallFrom || given < 0f)
        {
            _fromVolts = rest.Volts > FallFrom ? FallFrom : _fromVolts;
            _fromAh = gauge.Odometer.GivenAh;
        }
        else if (leastVolts > GentleFrom && rest.HighVolts < leastVolts - (2f * MarginVolts) && rest.MostCellOhms - rest.CellOhms < KnownCellOhms)
        {
            Forget(Mislabel.TooSteep);
        }
        else if (leastVolts < GentleFrom && _fromVolts == FallFrom)
        {
            Enter(Trial.None, NoCeiling, 0f, 0f);
        }
    }
}
