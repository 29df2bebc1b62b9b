namespace NanoBms.Simulator.Input.Profiles;

/// <summary>A current or an irradiance over time. It has at least one point, and its time never falls.</summary>
/// <param name="Account">One line that tells the user what was read.</param>
internal sealed record Profile(double[] Seconds, double[] Values, string Account);
