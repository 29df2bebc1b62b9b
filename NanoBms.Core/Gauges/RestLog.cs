using System;

namespace NanoBms.Core.Gauges;

/// <summary>
/// A module's last rests, by the odometer. Their SOCs are known only once a capacity and a fix are, which may be a day later,
/// so each is offered to the curve again and again.
/// </summary>
internal sealed class RestLog
{
    private const int Rests = 10;
    private const int FiguresPerRest = 3;

    // Rests nearer than this, as a part of the capacity, are one.
    private const float SamePlace = 0.04f;

    private const float FirmDoubt = 0.08f;

    // Of each rest: its cell volts, 0 for none, and the odometer's two readings.
    private readonly float[] _figures = new float[Rests * FiguresPerRest];
    private int _newest;
    private int _offered;

    public void Forget() => Array.Clear(_figures, 0, _figures.Length);

    public void Note(float cellVolts, Odometer odometer, float capacityAh)
    {
        float[] figures = _figures;
        float movedAh = odometer.GivenAh - figures[_newest + 1];
        if (movedAh > SamePlace * capacityAh || -movedAh > SamePlace * capacityAh)
        {
            _newest = (_newest + FiguresPerRest) % figures.Length;
        }

        figures[_newest] = cellVolts;
        figures[_newest + 1] = odometer.GivenAh;
        figures[_newest + 2] = odometer.DriftAh;
    }

    /// <summary>Offers the next rest to the knot under it, for a side of 0, or the same one to the knot over it. Returns false where it had none to offer.</summary>
    public bool Offer(OwnCurve curve, CapacityMeter capacity, int side)
    {
        float[] figures = _figures;
        int at = _offered = side > 0 ? _offered : (_offered + FiguresPerRest) % figures.Length;

        // Only a rest before a firm fix: one that the count alone has placed would come back as a witness for that count.
        Fix fix = capacity.Latest;
        if (figures[at] > 0f && fix.Doubt < FirmDoubt && figures[at + 2] < fix.DriftAh)
        {
            Fix start = capacity.Start;
            bool isNearerStart = (figures[at + 1] < 0.5f * (start.GivenAh + fix.GivenAh)) == (start.GivenAh < fix.GivenAh);
            fix = isNearerStart && start.Doubt < Fix.Unknown ? start : fix;
            float given = (figures[at + 1] - fix.GivenAh) / capacity.Ah;
            float drift = (figures[at + 2] - fix.DriftAh) / capacity.Ah;
            curve.Learn(fix.Soc - given, fix.Doubt + (capacity.Doubt * (given < 0f ? -given : given)) + (drift < 0f ? -drift : drift), figures[at], side);
            return true;
        }

        return false;
    }
}
