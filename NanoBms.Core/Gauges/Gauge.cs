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

    // What counting may get wrong: a part of all charge, more of what lead-acid takes, and a part of the capacity each hour.
    private const float GainDrift = 0.01f;
    private const float GassingDrift = 0.15f;
    private const float DriftPerHour = 0.0003f;

    // A rest that the curve may learn from: a small current, and little polarisation left.
    private const float RestRate = 0.03f;
    private const float RestedVolts = 0.02f;

    // A stored SOC may be some minutes old, and a charge may have begun since.
    private const float StaleDoubt = 0.01f;
    private const float RepeatVolts = 0.008f;
    private const float StaleSoc = 0.05f;
    private const float UnseenChargeAmps = 1.5f;
    private const float ExchangedSoc = 0.15f;

    private readonly Witness _witness = new();
    private readonly RestLog _rests = new();
    private readonly HiddenDrain _drain = new();
    private readonly Fix _fix = new();
    private Chore _chore;
    private bool _wasObserved;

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

    /// <summary>One to a call, so that none is long.</summary>
    private enum Chore
    {
        Read,
        Judge,
        Learn,
        FindDrain,
    }

    public bool IsGuess => Doubt > GuessDoubt;

    public bool IsNearlyEmpty => HasSoc && Soc < EmptySoc + NearlyEmptySoc;

    /// <summary>Whether the voltage was worth remembering: lead-acid's says nothing for hours after a charge.</summary>
    public bool IsVoltageTelling => !_witness.HasSurfaceCharge;

    /// <summary>Takes a slot's settings. Returns true, and forgets all, where they name another kind of module. A new capacity alone is a correction.</summary>
    public bool Relabel(ModuleConfig config)
    {
        bool isOther = config.Chemistry != Chemistry || config.Cells != Cells;
        bool isCorrected = config.CapacityAh != Capacity.LabelAh;
        Chemistry = config.Chemistry;
        Cells = config.Cells;
        Capacity.Relabel(config.CapacityAh);
        IsBattery = Chemistry?.Curve != null;
        if (Chemistry?.Curve is OcvCurve table)
        {
            EmptySoc = table.SocAt(config.MinCellVolts);
            FullSoc = table.SocAt(config.MaxCellVolts);
        }

        if (isOther)
        {
            Forget();
        }
        else if (isCorrected)
        {
            Settle(Soc, Doubt);
        }

        return isOther;
    }

    public void Forget()
    {
        HasSoc = false;
        Curve.Forget(Chemistry?.Curve);
        Capacity.Forget();
        _rests.Forget();
        Settle(0.5f, 1f);
    }

    /// <summary>The user's word for the SOC.</summary>
    public void Give(float soc) => Resume(soc, GivenDoubt);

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
            Soc = Curve.SocAt(restVolts / Cells, OwnCurve.Middle);
        }
    }

    /// <summary>
    /// The first look at a module that nobody has watched for a while. An SOC from before is only a witness, since the module may have been exchanged.
    /// Returns false where it has been; the gauge has then started afresh from the voltage, but with what it had learned.
    /// </summary>
    /// <param name="volts">At the terminals.</param>
    /// <param name="amps">At the same moment.</param>
    /// <param name="ohms">The module's resistance.</param>
    /// <param name="mostOhms">The most that it may be.</param>
    /// <param name="celsius">The module's.</param>
    /// <param name="hasJustBegun">Whether the current is known to be seconds old.</param>
    public bool Start(float volts, float amps, float ohms, float mostOhms, float celsius, bool hasJustBegun)
    {
        if (!IsBattery || Chemistry is not Chemistry chemistry)
        {
            return true;
        }

        RestVoltage rest = Rest;
        float lastVolts = rest.Volts;
        float lastCorrectionVolts = rest.CorrectionVolts;
        rest.Describe(ohms / Cells, mostOhms / Cells, celsius);
        rest.Begin(amps, hasJustBegun);
        if (HasSoc)
        {
            rest.Suspect(lastCorrectionVolts);
            rest.Suspect(-UnseenChargeAmps * rest.MostCellOhms);
        }

        rest.Read(volts / Cells, amps);
        _witness.Begin(chemistry.HasTail && amps < -RestRate * CapacityAh);
        _witness.Read(rest, Curve, chemistry);
        _drain.Interrupt();
        _chore = Chore.Judge;
        _wasObserved = true;

        bool isKnown = HasSoc;
        if (isKnown && Recognise(lastVolts, lastCorrectionVolts, amps))
        {
            return true;
        }

        StartFromWitness();
        return !isKnown;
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

        // A reading of the voltage goes stale while the count runs on without it.
        _chore = _wasObserved ? _chore : Chore.Read;
        _wasObserved = false;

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

    /// <summary>Call after <see cref="Count"/> wherever the voltage is known well. The parameters are those of <see cref="Start"/>.</summary>
    public void Observe(float volts, float amps, float ohms, float mostOhms, float celsius)
    {
        if (!HasSoc || Chemistry is not Chemistry chemistry)
        {
            return;
        }

        _wasObserved = true;
        switch (_chore)
        {
            case Chore.Read:
                Rest.Describe(ohms / Cells, mostOhms / Cells, celsius);
                Rest.Read(volts / Cells, amps);
                _witness.Read(Rest, Curve, chemistry);
                if (chemistry.HasTail && amps < 0f)
                {
                    _witness.ReadTail(volts / Cells, -amps / CapacityAh, celsius);
                }

                break;
            case Chore.Judge:
                Judge();
                break;
            case Chore.Learn:
                Learn(amps);
                break;
            default:
                _drain.Watch(this, chemistry.CurveErrorVolts);
                break;
        }

        _chore = _chore == Chore.FindDrain ? Chore.Read : _chore + 1;
    }

    /// <summary>Sets the voltage against the last one seen, which shows a change even where the curve is not known.</summary>
    private bool Recognise(float lastVolts, float lastCorrectionVolts, float amps)
    {
        if (lastVolts == 0f)
        {
            Settle(Soc, Doubt + StaleDoubt);
            return Soc > _witness.Least - StaleSoc && Soc < _witness.Most + StaleSoc;
        }

        // All is reckoned in the direction that the voltage has gone. Polarisation that has not faded yet explains some of it.
        RestVoltage rest = Rest;
        float sign = rest.Volts < lastVolts ? -1f : 1f;
        float leftVolts = -sign * lastCorrectionVolts;
        float loadVolts = sign * amps < 0f ? -sign * amps * rest.MostCellOhms : 0f;
        float likelyVolts = RepeatVolts + loadVolts + (leftVolts > 0f ? 1.3f * leftVolts : -0.5f * leftVolts);
        float mostVolts = (2f * likelyVolts) + (sign > 0f ? 2f * UnseenChargeAmps * rest.MostCellOhms : 0f);
        float moved = sign * (Curve.SocAt(rest.Volts - (sign * likelyVolts), OwnCurve.Middle) - Curve.SocAt(lastVolts, OwnCurve.Middle));
        moved = moved > 0f ? moved : 0f;
        Capacity.Latest.Doubt += moved;
        Settle(Soc, Doubt + StaleDoubt + moved);
        return moved < ExchangedSoc || sign * (rest.Volts - lastVolts) < mostVolts;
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
        if (witness.Doubt < doubt)
        {
            // Nothing where the two are as good as each other, so that hearing one witness many times adds nothing to it.
            float ratio = witness.Doubt / doubt;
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

    private void Learn(float amps)
    {
        RestVoltage rest = Rest;
        float restAmps = RestRate * CapacityAh;
        if (amps < restAmps && amps > -restAmps && rest.HighVolts - rest.LowVolts < RestedVolts && !_witness.HasSurfaceCharge)
        {
            _rests.Note(rest.Volts, Odometer, CapacityAh);
        }

        _rests.OfferNext(Curve, Capacity);
    }

    private void Settle(float soc, float doubt)
    {
        Soc = soc;
        Doubt = doubt < 1f ? doubt : 1f;
        CapacityAh = Capacity.Ah;
        _fix.Set(soc, Doubt, Odometer.GivenAh, Odometer.DriftAh);
    }
}
