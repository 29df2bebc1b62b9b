using NanoBms.Core.Records;
using NanoBms.Core.Settings;
using NanoBms.Core.Text;

namespace NanoBms.Core.Calibration;

/// <summary>Makes the bus voltage or current agree with a meter, over a second's readings. The stages' current sensors move with the bus's.</summary>
internal sealed class MeterCalibration(Pack pack, Gains gains)
{
    private const int Samples = 25;
    private const float LeastVolts = 2f;
    private const float LeastNoises = 50f;

    private readonly Pack _pack = pack;
    private readonly Gains _gains = gains;
    private bool _isVolts;
    private float _reading;
    private float _sum;
    private int _step;

    public float Ratio;
    public string? Failure;

    public void Begin(bool isVolts, float reading)
    {
        _isVolts = isVolts;
        _reading = reading;
        _sum = 0f;
        _step = 0;
        Failure = null;
    }

    /// <summary>Call once a tick. Returns true once it has ended, well or with a <see cref="Failure"/>.</summary>
    public bool Step()
    {
        int slotNumber = _step++ - Samples - 1;
        if (slotNumber < -1)
        {
            _sum += _isVolts ? _pack.Bus.Volts : _pack.Bus.Current.Amps;
            return false;
        }

        if (slotNumber < 0)
        {
            Failure = FindRatio(_sum / Samples);
            return Failure != null;
        }

        _gains.Scale(KeyIn(slotNumber), slotNumber, Ratio);
        return _isVolts || slotNumber == _pack.Slots.Length;
    }

    private SettingKey KeyIn(int slotNumber) => _isVolts ? SettingKey.VoltsGain : slotNumber == 0 ? SettingKey.BusAmpsGain : SettingKey.AmpsGain;

    private string? FindRatio(float measured)
    {
        // A meter's sign only says which way round its leads are.
        float size = measured < 0f ? -measured : measured;
        float least = _isVolts ? LeastVolts : LeastNoises * _pack.Config.Board.NoiseAmps;
        string unit = _isVolts ? " V" : " A";
        if (size < least || _pack.Outputs.RunningCount == 0)
        {
            return "the pack must run, with " + Digits.Of(least, 2) + unit + " or more on the bus";
        }

        if (!_isVolts && _pack.Bus.Current.IsClipped(_pack.Config.Board.BusClipCounts))
        {
            return "the current is past the bus sensor's range";
        }

        Ratio = (_reading < 0f ? -_reading : _reading) / size;
        bool fits = true;
        for (int slotNumber = _isVolts ? 0 : _pack.Slots.Length; slotNumber >= 0; slotNumber--)
        {
            fits &= _gains.CanScale(KeyIn(slotNumber), slotNumber, Ratio);
        }

        return fits
            ? null
            : "the board reads " + Digits.Of(size, 2) + unit + ", and no gain may move by more than "
                + FixedPoint.Format(100 * (SettingTable.Of(KeyIn(0)).Max - FixedPoint.One)) + " %";
    }
}
