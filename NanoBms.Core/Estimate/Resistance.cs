using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Estimate;

/// <summary>
/// Learns a module's resistance from how its voltage answers changes in its current: least squares with forgetting,
/// over pairs of samples close enough in time for its rest voltage to stand still.
/// </summary>
internal sealed class Resistance(ModuleEstimate estimate)
{
    private const int PairMs = 2000;

    // In steps of the smallest change that counts, squared.
    private const float PriorWeight = 0.2f;
    private const float LearnedWeight = 10f;
    private const float MemoryWeight = 300f;
    private const float NoisesPerStep = 16f;
    private const float KneeSteps = 3f;
    private const float LeadStepPart = 0.5f;

    // More than a rest voltage moves within a pair, with the errors of the stage's model.
    private const float DriftVolts = 0.4f;

    // Noise can make a measurement a little negative. Beyond this, it was not the module that answered.
    private const float LeastCredibleOhms = -0.05f;

    // How far the first guess may be too low.
    private const float PriorDoubtOhms = 0.3f;

    private readonly ModuleEstimate _estimate = estimate;
    private BoardProfile? _board;
    private float _stepAmps = 1f;
    private float _weight;
    private float _pairVolts;
    private float _pairAmps;
    private float _pairTrust;
    private int _pairAgeMs;

    /// <summary>The most that it may be, given how little the current has varied so far.</summary>
    public float MostOhms => _estimate.Ohms + (PriorDoubtOhms * PriorWeight / _weight);

    public void UseBoard(BoardProfile board)
    {
        if (board != _board)
        {
            _board = board;
            _stepAmps = NoisesPerStep * board.NoiseAmps;
            Forget();
        }
    }

    public void Forget()
    {
        _estimate.Ohms = _board == null ? 0f : _board.FirstOhms;
        _estimate.FirstOhms = 0f;
        _estimate.AreOhmsLearned = false;
        _weight = PriorWeight;
        BreakPair();
    }

    /// <summary>Takes up a stored measurement.</summary>
    public void Restore(float ohms, float firstOhms)
    {
        Forget();
        Blend(ohms, LearnedWeight * _stepAmps * _stepAmps);
        _estimate.FirstOhms = firstOhms;
    }

    public void BreakPair() => _pairAgeMs = PairMs;

    /// <summary>Call in place of <see cref="Sample"/> where there is none.</summary>
    public void Wait(int elapsedMs) => _pairAgeMs += _pairAgeMs < PairMs ? elapsedMs : 0;

    /// <summary>Whether a module of any resistance could have gone from the last sample to resting at this voltage.</summary>
    public bool CouldRestAt(float volts)
    {
        float rise = volts - _pairVolts;
        float reboundVolts = _board == null ? 0f : _board.MaxOhms * _pairAmps;
        return _pairAgeMs >= PairMs
            || (rise < DriftVolts + (reboundVolts > 0f ? reboundVolts : 0f) && rise > (reboundVolts < 0f ? reboundVolts : 0f) - DriftVolts);
    }

    /// <param name="volts">The module's voltage.</param>
    /// <param name="amps">Its current at the same moment.</param>
    /// <param name="trust">From 0 to 1: how well the voltage is known.</param>
    /// <param name="elapsedMs">Since the last sample.</param>
    public void Sample(float volts, float amps, float trust, int elapsedMs)
    {
        _pairAgeMs += elapsedMs;
        if (_pairAgeMs < PairMs)
        {
            float change = amps - _pairAmps;
            if (change < _stepAmps && change > -_stepAmps)
            {
                return;
            }

            float ohms = (_pairVolts - volts) / change;
            if (ohms > LeastCredibleOhms)
            {
                Blend(ohms, change * change * (trust < _pairTrust ? trust : _pairTrust));
            }
        }

        _pairVolts = volts;
        _pairAmps = amps;
        _pairTrust = trust;
        _pairAgeMs = 0;
    }

    /// <summary>Towards either end the rest voltage moves fast, so only a step from one sample to the next counts, and once learned only a large one.</summary>
    public void SampleOnKnee(float volts, float amps, float trust, int elapsedMs)
    {
        float change = amps - _pairAmps;
        float leastAmps = _estimate.AreOhmsLearned ? KneeSteps * _stepAmps : _stepAmps;
        if (change < leastAmps && change > -leastAmps)
        {
            BreakPair();
        }

        Sample(volts, amps, trust, elapsedMs);
    }

    /// <summary>A charge lifts lead-acid by itself, the faster the larger it is. So only a step that is large beside the current counts.</summary>
    public void SampleOnLeadCharge(float volts, float amps, float trust, int elapsedMs)
    {
        if (amps < LeadStepPart * _pairAmps && _pairAmps < LeadStepPart * amps)
        {
            BreakPair();
        }

        SampleOnKnee(volts, amps, trust, elapsedMs);
    }

    /// <summary>Takes in one measurement, weighted by the square of the change in current that gave it.</summary>
    public void Blend(float ohms, float ampsSquared)
    {
        if (_board is not BoardProfile board || ampsSquared <= 0f)
        {
            return;
        }

        float weight = ampsSquared / (_stepAmps * _stepAmps);
        _weight += weight;
        float blended = _estimate.Ohms + ((ohms - _estimate.Ohms) * weight / _weight);
        _estimate.Ohms = blended < board.MinOhms ? board.MinOhms : blended < board.MaxOhms ? blended : board.MaxOhms;
        _estimate.AreOhmsLearned = _weight >= LearnedWeight;
        if (_weight > MemoryWeight)
        {
            _weight = MemoryWeight;
            if (_estimate.FirstOhms == 0f)
            {
                _estimate.FirstOhms = _estimate.Ohms;
            }
        }
    }
}
