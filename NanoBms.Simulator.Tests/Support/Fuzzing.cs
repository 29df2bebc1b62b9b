namespace NanoBms.Simulator.Tests.Support;

internal static class Fuzzing
{
    /// <summary>The seeds of a property test. NANOBMS_FUZZ=1000 runs a thousand times as many.</summary>
    public static IEnumerable<int> Seeds(int usualCount) =>
        Enumerable.Range(1, usualCount * (int.TryParse(Environment.GetEnvironmentVariable("NANOBMS_FUZZ"), out int factor) ? factor : 1));
}
