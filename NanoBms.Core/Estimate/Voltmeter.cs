using NanoBms.Core.Records;

namespace NanoBms.Core.Estimate;

/// <summary>The gain of a module's ADC channel. It starts up to 10 % off, and is calibrated against the INA219s while its stage runs.</summary>
internal sealed class Voltmeter(ModuleEstimate estimate)
{
    // About three samples, a second into the start-up ramp.
    private const float CalibratedWeight = 0.08f;
    private const float MemoryWeight = 100f;

    // No reference and divider are further out together. Beyond this it is the stage or a sensor that lies.
    private const float LeastGain = 0.86f;
    private const float MostGain = 1.16f;

    // The few false samples before a fault is found hardly move this many, and it is the witness against the next try.
    private const float ProvenWeight = 20f;

    private readonly ModuleEstimate _estimate = estimate;
    private float _weight;

    /// <summary>For when the stage or the sensors that it was calibrated against turn out to be faulty.</summary>
    public void Doubt()
    {
        if (_weight < ProvenWeight)
        {
            _weight = 0f;
            _estimate.AdcGain = 1f;
            _estimate.IsAdcCalibrated = false;
        }
    }

    /// <summary>A low duty magnifies the errors of the stage's model, so it counts for less.</summary>
    public void Calibrate(float gain, float duty)
    {
        if (gain < LeastGain || gain > MostGain)
        {
            return;
        }

        ModuleEstimate estimate = _estimate;
        float weight = duty * duty;
        if (_weight < MemoryWeight)
        {
            estimate.IsAdcCalibrated = (_weight += weight) >= CalibratedWeight;
        }

        estimate.AdcGain += (gain - estimate.AdcGain) * weight / _weight;
    }
}
