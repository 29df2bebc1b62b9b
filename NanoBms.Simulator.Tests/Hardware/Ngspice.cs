using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoBms.Simulator.Tests.Hardware;

/// <summary>Runs a deck in hardware/spice and returns its measurements. The test is skipped without ngspice.</summary>
internal static partial class Ngspice
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <summary>For a deck that takes seconds and holds no part to its rating.</summary>
    public static void SkipUnlessAllDecksAreWanted()
    {
        if (Environment.GetEnvironmentVariable("NANOBMS_ALL_DECKS") is null)
        {
            Assert.Inconclusive("This deck is slow. Set NANOBMS_ALL_DECKS=1 to run it.");
        }
    }

    public static Task<Measurements> RunFileAsync(string name) =>
        RunAsync(File.ReadAllText(Repository.PathOf($"hardware/spice/{name}")));

    public static async Task<Measurements> RunAsync(string deck)
    {
        using Process process = Start();
        using CancellationTokenSource timeout = new(Patience);
        using CancellationTokenRegistration kill = timeout.Token.Register(process.Kill);
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        await process.StandardInput.WriteAsync(deck);
        process.StandardInput.Close();
        await process.WaitForExitAsync();

        string log = await output + await errors;
        Assert.AreEqual(0, process.ExitCode, $"ngspice failed:\n{log}");
        return new Measurements(
            MeasurementLine().Matches(log).ToDictionary(
                line => line.Groups[1].Value,
                line => double.Parse(line.Groups[2].Value, CultureInfo.InvariantCulture)),
            log);
    }

    private static Process Start()
    {
        // -n: a user's own .spiceinit must not change the results.
        ProcessStartInfo command = new("ngspice", ["-b", "-n"])
        {
            WorkingDirectory = Repository.PathOf("hardware/spice"),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            return Process.Start(command)!;
        }
        catch (Win32Exception)
        {
            Assert.Inconclusive("ngspice is not installed.");
            throw;
        }
    }

    [GeneratedRegex(@"^([a-z][a-z0-9_]*) *= *(-?\d\.\d+e[-+]\d+)", RegexOptions.Multiline)]
    private static partial Regex MeasurementLine();
}

/// <summary>The results of a deck's <c>.meas</c> lines.</summary>
internal sealed class Measurements(Dictionary<string, double> values, string log)
{
    public double this[string name] =>
        values.TryGetValue(name, out double value) ? value : throw new AssertFailedException($"ngspice did not measure {name}:\n{log}");

    public void AssertBetween(double least, string name, double most) =>
        Assert.IsInRange(least, most, this[name], name);
}
