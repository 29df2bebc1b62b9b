using NanoBms.Core.Calibration;
using NanoBms.Core.Text;

namespace NanoBms.Core.Terminal;

/// <summary>calibrate. Matching takes half a minute, so it runs on after the reply and `stop` can still be typed.</summary>
internal sealed class CalibrateCommand(SensorMatching matching, MeterCalibration meter)
{
    private readonly SensorMatching _matching = matching;
    private readonly MeterCalibration _meter = meter;
    private bool _isFinished;

    public string? Calibrate(Request request)
    {
        if (request.Step == 0)
        {
            _isFinished = false;
            return _matching.IsRunning ? request.Fail("the sensors are being matched; wait for the result")
                : request.ArgumentCount == 0 ? Match(request) : BeginWithMeter(request);
        }

        if (_isFinished)
        {
            return request.Ok();
        }

        if (!_meter.Step())
        {
            return "";
        }

        _isFinished = true;
        return _meter.Failure is string failure ? request.Fail(failure) : "corrected by " + Digits.Of(100f * (_meter.Ratio - 1f), 2) + " %; 'save' keeps it";
    }

    private string Match(Request request)
    {
        _isFinished = true;
        return _matching.Begin() is string objection
            ? request.Fail(objection)
            : "matching the sensors; keep the load steady for " + _matching.Seconds.ToString() + " s";
    }

    private string BeginWithMeter(Request request)
    {
        bool isVolts = request.Word(1) == "volts";
        if ((!isVolts && request.Word(1) != "amps") || !request.TryNumber(2, isVolts ? "V" : "A", out int reading))
        {
            return request.Fail("usage: calibrate, calibrate volts NUMBER or calibrate amps NUMBER");
        }

        _meter.Begin(isVolts, FixedPoint.ToFloat(reading));
        return "";
    }
}
