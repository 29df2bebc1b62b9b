namespace NanoBms.Simulator.Input.Profiles;

/// <summary>A current or an irradiance over time. It has at least one point, and its time never falls.</summary>
/// <param name="Account">One line that tells the user what was read.</param>
internal sealed record Profile(double[] Seconds, double[] Values, string Account)
{
    /// <summary>A profile may begin after its event. One that would not begin in time was timed by a clock that was running already.</summary>
    public Profile BeginningWithin(double seconds) => Seconds[0] < seconds
        ? this
        : new Profile(Array.ConvertAll(Seconds, time => Math.Round(time - Seconds[0], 6)), Values, $"{Account}, moved to start at 0");
}
