using NanoBms.Simulator.Tests.Cli;

namespace NanoBms.Simulator.Tests.Control;

[TestClass]
public sealed class SweepCommandTests
{
    [TestMethod]
    public void OneRunOfOneSeedCanBeLookedInto()
    {
        using Workspace files = new();

        Outcome outcome = Workspace.Run("sweep", "start", "--seed", "7", "--case", "motor", "--status", "11", "--trace", files["t.csv"], "--trace-every", "1").Succeeded();

        Assert.Contains("== motor, 24 s", outcome.Out);
        Assert.DoesNotContain("== light", outcome.Out);
        Assert.Contains("sharing", outcome.Out);
        Assert.HasCount(1 + 25, File.ReadAllLines(files["t.csv"]));
    }

    [TestMethod]
    [DataRow("--seed 0", "--seed: found \"0\"")]
    [DataRow("--days 366", "from 1 to 365")]
    [DataRow("--console", "give --seed")]
    [DataRow("--seed 1 --runs 2 --status 5", "one seed")]
    [DataRow("--seed 1 --status soon", "--status: found \"soon\"")]
    [DataRow("--case motor", "--case needs --console")]
    [DataRow("--sun-column x", "--sun-column needs --sun")]
    public void OptionsThatMakeNoSenseAreRefused(string options, string cause) => Workspace.Run(["sweep", "start", .. options.Split(' ')]).WasRefused(cause);

    [TestMethod]
    public void ADayOfSunIsHarvestedAndANightIsRefused()
    {
        using Workspace files = new();

        Assert.Contains("measured day", Workspace.Run("sweep", "panel", "--seed", "1", "--sun", files.Write("day.csv", "time_s,sun\n0,-2\n900,-2\n1000,800\n1200,700\n")).Out);
        Assert.Contains("not only night", Workspace.Run("sweep", "panel", "--sun", files.Write("night.csv", "time_s,sun\n0,-2\n900,0\n")).Error);
    }
}
