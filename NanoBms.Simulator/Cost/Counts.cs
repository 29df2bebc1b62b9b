namespace NanoBms.Simulator.Cost;

/// <summary>What some code executed.</summary>
/// <param name="Calls">Every call and construction, whatever it reaches.</param>
/// <param name="LibraryCalls">The calls into mscorlib and the device packages, whose own instructions are not counted.</param>
/// <param name="DeviceMicroseconds">The estimated time inside the device packages, and of the I2C transactions and ADC reads that they make.</param>
internal readonly record struct Counts(long Il, long Calls, long LibraryCalls, long Allocations, long DeviceMicroseconds = 0)
{
    /// <summary>A guess at the time on an ESP32, good to a factor of 2 or 3. It leaves out the collector.</summary>
    public long EstimatedMicroseconds => MicrosecondsOf(Il, Calls) + DeviceMicroseconds;

    public double EstimatedMs => EstimatedMicroseconds / 1000.0;

    public static long MicrosecondsOf(long il, long calls) => (3 * il) + (30 * calls);

    public static Counts operator +(Counts a, Counts b) =>
        new(a.Il + b.Il, a.Calls + b.Calls, a.LibraryCalls + b.LibraryCalls, a.Allocations + b.Allocations, a.DeviceMicroseconds + b.DeviceMicroseconds);

    public static Counts operator *(Counts a, int times) =>
        new(a.Il * times, a.Calls * times, a.LibraryCalls * times, a.Allocations * times, a.DeviceMicroseconds * times);
}
