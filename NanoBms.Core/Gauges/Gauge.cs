using NanoBms.Core.Specs;

namespace NanoBms.Core.Gauges;

/// <summary>
/// A module's state of charge, counted from its last fix, with a doubt that grows with time and charge.
/// The voltage moves the count only as far as it is the better witness. docs/gauge.md has the method.
/// </summary>
internal sealed class Gauge
{
    private const float GuessDoubt = 0.1f;
    private const float GivenDoubt = 0.03f;
    private const float NearlyEmptySoc = 0.1f;
    private const float NearlyFullSoc = 0.85f;

    // What counting may get wrong: a part of all charge, more of what lead-acid takes, and a part of the capacity each hour.
    private const float GainDrift = 0.01f;
    private const float GassingDrift = 0.15f;
    private const float DriftPerHour = 0.0003f;

    // A rest that the curve may learn from: a small current, and little polarisation left.
    private const float RestRate = 0.03f;
    private const float RestedVolts = 0.02f;

    // A stored SOC may be some minutes old.
    private const float StaleDoubt = 0.01f;
    private const float StaleSoc = 0.05f;

    // A voltage draws the count towards it only where its doubt is under this part of the count's.
    private const float BetterPart = 0.8f;

    private const int LookMs = 7000;

    private readonly Witness _witness = new();
    private readonly Recall _recall = new();
    private readonly RestLog _rests = new();
    private readonly HiddenDrain _drain = new();
    private readonly Fix _fix = new();
    private int _unseenMs;

    // The limits that the two ends were reckoned for
    private float _minCellVolts;
    private float _maxCellVolts;

    public readonly Odometer Odometer = new();
    public readonly RestVoltage Rest = new();
    public readonly OwnCurve Curve = new();
    public readonly CapacityMeter Capacity = new();

    public Chemistry? Chemistry;
    public int Cells;
    public bool IsBattery;
    public bool HasSoc;

    /// <summary>From 0 to 1, on the scale of the chemistry's curve.</summary>
    public float Soc = 0.5f;

    /// <summary>How far <see cref="Soc"/> may be out.</summary>
    public float Doubt = 1f;

    public float CapacityAh;

    // Where the module rests at its voltage limits
    public float EmptySoc;
    public float FullSoc = 1f;

    /// <summary>What <see cref="Work"/> does next.</summary>
    public Chore Next;

    /// <summary>Why the chores under way were begun.</summary>
    public Look Look;

    public bool IsGuess => Doubt > GuessDoubt;

    public bool IsNearlyEmpty => HasSoc && Soc < EmptySoc + NearlyEmptySoc;

    /// <summary>Whether <see cref="Observe"/> is due.</summary>
    public bool WantsLook => HasSoc && _unseenMs >= LookMs;

    /// <summary>Whether the voltage was worth remembering: lead-acid's says nothing for hours after a charge.</summary>
    public bool IsVoltageTelling => !_witness.HasSurfaceCharge;

    /// <summary>Takes a slot's settings. Returns true, and forgets all, where they name another kind of module. A new capacity alone is a correction.</summary>
    public bool Relabel(ModuleConfig config)
    {
        bool isOther = config.Chemistry != Chemistry || config.Cells != Cells;
        if (!isOther && config.CapacityAh == Capacity.LabelAh && config.MinCellVolts == _minCellVolts && config.MaxCellVolts == _maxCellVolts)
        {
            return false;
        }

        Chemistry = config.Chemistry;
        Cells = config.Cells;
        _minCellVolts = config.MinCellVolts;
        _maxCellVolts = config.MaxCellVolts;
        Capacity.Relabel(config.CapacityAh);
        IsBattery = Chemistry?.Curve != null;
        if (Chemistry?.Curve is OcvCurve table)
        {
            EmptySoc = table.SocAt(_minCellVolts);
            FullSoc = table.SocAt(_maxCellVolts);
        }

        if (isOther)
        {
            Forget();
        }
        else if (Capacity.Ah != CapacityAh)
        {
            Settle(Soc, Doubt);
        }

        return isOther;
    }

    public void Forget()
    {
        HasSoc = false;
        Next = Chore.None;
        Look = Look.Routine;
        Curve.Forget(Chemistry?.Curve);
        Capacity.Forget();
        _rests.Forget();
        Settle(0.5f, 1f);
    }

    /// <summary>The user's word for the SOC.</summary>
    public void Give(float soc)
    {
        Next = Chore.None;
        Look = Look.Routine;
        Resume(soc, GivenDoubt);
    }

    /// <summary>Takes up a stored SOC, which <see cref="Start"/> then checks.</summary>
    public void Resume(float soc, float doubt)
    {
        HasSoc = true;
        Settle(soc, doubt);
    }

    /// <summary>Gives a gauge that has not started a figure to share by.</summary>
    public void Suppose(float restVolts)
    {
        if (IsBattery && !HasSoc)
        {
            Soc = Curve.SocAt(restVolts / Cells);
        }
    }

    /// <summary>
    /// The first look at a module that nobody has watched for a while. An SOC from before is only a witness, since the module may have been exchanged.
    /// <see cref="Work"/> completes it.
    /// </summary>
    /// <param name="volts">At the terminals.</param>
    /// <param name="amps">At the same moment.</param>
    /// <param name="ohms">The module's resistance.</param>
    /// <param name="mostOhms">The most that it may be.</param>
    /// <param name="celsius">The module's.</param>
    /// <param name="hasJustBegun">Whether the current is known to be seconds old.</param>
    /// <param name="mayHaveCharged">Whether a charge may have run just before.</param>
    public void Start(float volts, float amps, float ohms, float mostOhms, float celsius, bool hasJustBegun, bool mayHaveCharged)
    {
        if (!IsBattery || Chemistry is not Chemistry chemistry)
        {
            return;
        }

        RestVoltage rest = Rest;
        float lastCorrectionVolts = rest.CorrectionVolts;
        _recall.LastVolts = rest.Volts;
        rest.Describe(ohms / Cells, mostOhms / Cells, celsius);
        rest.Begin(amps, hasJustBegun);
        rest.Read(volts / Cells, amps);
        _witness.Begin(chemistry.HasTail && amps < -RestRate * CapacityAh);
        _drain.Interrupt();
        Next = Chore.Bound;
        Look = HasSoc ? Look.Again : Look.First;
        if (HasSoc)
        {
            _recall.Compare(rest, lastCorrectionVolts, chemistry.CurveErrorVolts, mayHaveCharged);
            rest.Suspect(lastCorrectionVolts);
            rest.Suspect(mayHaveCharged ? -Recall.UnseenChargeAmps * rest.MostCellOhms : 0f);
        }
        else
        {
            Resume(Curve.SocAt(rest.Volts), 1f);
        }
    }

    /// <summary>Call about every two seconds, whether or not the module works.</summary>
    /// <param name="coulombs">Positive discharges.</param>
    /// <param name="elapsedMs">Over 0.</param>
    /// <param name="unsureCoulombs">The error of any part that was not measured.</param>
    public void Count(float coulombs, int elapsedMs, float unsureCoulombs = 0f)
    {
        if (!HasSoc || Chemistry is not Chemistry chemistry)
        {
            return;
        }

        _unseenMs += _unseenMs < LookMs ? elapsedMs : 0;
        float capacityAh = CapacityAh;
        float driftPart = coulombs > 0f ? GainDrift : chemistry.HasTail ? -GassingDrift : -GainDrift;
        Odometer odometer = Odometer;
        odometer.Add(coulombs, unsureCoulombs + (driftPart * coulombs) + (DriftPerHour / 1000f * capacityAh * elapsedMs));
        Rest.Pass(1000f * coulombs / elapsedMs, elapsedMs);
        if (chemistry.HasTail)
        {
            _witness.Pass(coulombs / (3600f * capacityAh), elapsedMs);
        }

        Fix fix = _fix;
        float given = (odometer.GivenAh - fix.GivenAh) / capacityAh;
        float soc = Soc = fix.Soc - given;
        float doubt = Fix.Together(fix.Doubt + ((odometer.DriftAh - fix.DriftAh) / capacityAh), Capacity.Doubt * (given < 0f ? -given : given));
        Doubt = doubt < 1f ? doubt : 1f;
        if (soc < 0f || soc > 1f)
        {
            Settle(soc < 0f ? 0f : 1f, Doubt);
        }
    }

    /// <summary>Call after <see cref="Count"/> where the voltage is known well and <see cref="WantsLook"/>, once <see cref="Rest"/> has read it.</summary>
    public void Observe()
    {
        _unseenMs = 0;
        Next = Chore.Bound;
    }

    /// <summary>
    /// Does the next chore of a look at the voltage. Returns false where that shows the module to be another than the one remembered;
    /// the gauge has then started afresh from the voltage, but with what it had learned.
    /// </summary>
    public bool Work()
    {
        Chore chore = Next;
        Chemistry chemistry = Chemistry!;
        Next = chore + 1;
        switch (chore)
        {
            case Chore.Bound:
                _witness.Bound(Rest, Curve, chemistry);
                break;
            case Chore.Place:
                _witness.Place(Rest, Curve, chemistry.HasTail && Look == Look.Routine ? -Rest.Amps / CapacityAh : 0f);
                Next = Look == Look.Routine ? Chore.Judge : Chore.Recognise;
                break;
            case Chore.Recognise:
                return Recognise(chemistry.CurveErrorVolts);
            case Chore.AllowForAbsence:
                AllowForAbsence();
                break;
            case Chore.Judge:
                Judge();
                break;
            case Chore.WatchRest:
                WatchRest(chemistry);
                break;
            default:
                Next = _rests.Offer(Curve, Capacity, chore - Chore.LearnUnder) && chore == Chore.LearnUnder ? Chore.LearnOver : Chore.None;
                break;
        }

        return true;
    }

    private bool Recognise(float errorVolts)
    {
        bool isKnown = Look == Look.Again;
        if (isKnown && (_recall.LastVolts == 0f ? Soc > _witness.Least - StaleSoc && Soc < _witness.Most + StaleSoc : !_recall.IsOther(Curve, errorVolts)))
        {
            return true;
        }

        StartFromWitness();
        Next = Chore.Judge;
        Look = Look.Routine;
        return !isKnown;
    }

    private void AllowForAbsence()
    {
        float moved = _recall.LastVolts == 0f ? 0f : _recall.Moved(Curve);
        Capacity.Latest.Doubt += moved;
        Settle(Soc, Doubt + StaleDoubt + moved);
        Look = Look.Routine;
    }

    private void StartFromWitness()
    {
        Capacity.DropFixes();
        _drain.Interrupt();
        _rests.Forget();
        Resume(_witness.Soc, _witness.Doubt);
    }

    private void Judge()
    {
        Witness witness = _witness;
        float soc = Soc;
        if ((soc < witness.Least || soc > witness.Most) && Capacity.HasMissedCharge(witness, Odometer))
        {
            StartFromWitness();
            return;
        }

        float doubt = Doubt;
        if (witness.Least > NearlyFullSoc && soc - doubt <= witness.Least && soc + doubt >= witness.Most)
        {
            // Near full all curves agree, so a count that rules out no part of the voltage's range has nothing to add.
            soc = witness.Soc;
        }
        else if (witness.Doubt < BetterPart * doubt)
        {
            // Nothing where the two are as good as each other, so that hearing one witness many times adds nothing to it.
            float ratio = witness.Doubt / (BetterPart * doubt);
            soc += (1f - (ratio * ratio)) * (witness.Soc - soc);
        }

        soc = soc < witness.Least ? witness.Least : soc > witness.Most ? witness.Most : soc;
        doubt += soc < Soc ? Soc - soc : soc - Soc;
        float reach = soc - witness.Least > witness.Most - soc ? soc - witness.Least : witness.Most - soc;
        bool hasMoved = soc != Soc || reach < doubt;

        Capacity.Hear(witness, Odometer);
        if (hasMoved || Capacity.Ah != CapacityAh)
        {
            Settle(soc, reach < doubt ? reach : doubt);
        }
    }

    private void WatchRest(Chemistry chemistry)
    {
        RestVoltage rest = Rest;
        float restAmps = RestRate * CapacityAh;
        if (rest.Amps < restAmps && rest.Amps > -restAmps && rest.HighVolts - rest.LowVolts < RestedVolts && !_witness.HasSurfaceCharge)
        {
            _rests.Note(rest.Volts, Odometer, CapacityAh);
        }

        _drain.Watch(this, chemistry.CurveErrorVolts);
        Next = Capacity.IsMeasured ? Chore.LearnUnder : Chore.None;
    }

    private void Settle(float soc, float doubt)
    {
        Soc = soc;
        Doubt = doubt < 1f ? doubt : 1f;
        CapacityAh = Capacity.Ah;
        _fix.Set(soc, Doubt, Odometer.GivenAh, Odometer.DriftAh);
    }
}
