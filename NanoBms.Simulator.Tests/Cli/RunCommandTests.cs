using System.Diagnostics;
using System.Globalization;
using NanoBms.Simulator.Commands;

namespace NanoBms.Simulator.Tests.Cli;

[TestClass]
public sealed class RunCommandTests : IDisposable
{
    private const string Load = "[[event]]\nat_s = 0\nload = { ohms = 6 }\n";

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [TestMethod]
    public void TheTraceHasARowPerTickAndLeavesWhatDoesNotExistEmpty()
    {
        Outcome run = Workspace.Run("run", _files.Scenario("duration_s = 12", Load), "--trace", _files["t.csv"]).Succeeded();

        string[][] rows = Trace();
        Assert.StartsWith("time_s,bus_v,bus_a,m1_on,m1_duty,m1_a,m1_v,m1_soc,m1_state,m1_soc_est,m1_ohms_est,m2_on,", _files.Read("t.csv"));
        Assert.HasCount(302, rows);
        Assert.IsTrue(rows.All(row => row.Length == 37));
        Assert.StartsWith("m3_ohms_est,load_v,load_a,charger_v,charger_a,m1_soc_doubt,m2_soc_doubt,m3_soc_doubt,", string.Join(',', rows[0][26..]));
        Dictionary<string, string> last = rows[0].Zip(rows[^1]).ToDictionary();
        Assert.AreEqual(("12", "1", "0", "", ""), (last["time_s"], last["m1_on"], last["m2_on"], last["m2_v"], last["m2_soc"]));
        Assert.AreEqual(Number(last["load_v"]) / 6, Number(last["m1_a"]), 0.001);
        Assert.AreEqual(last["bus_a"], last["load_a"]);
        Assert.Contains($"{Number(last["m1_a"]):F3}", run.Out);
    }

    [TestMethod]
    [DataRow("charger = { amps = 5, volts = 19 }\ntemperature = { slot = 0, celsius = -10 }", "too cold to charge")]
    [DataRow("charger = { amps = 5, volts = 19, reversed = true }", "the wrong way round")]
    [DataRow("charger = { amps = 5, volts = 31 }", "over 26 V")]
    [DataRow("charger = { amps = 5, volts = 6 }", "too low")]
    [DataRow("charger = { voc = 22, vmp = 18, isc = 6, imp = 5.5 }\nsun = 0", "never had a voltage")]
    public void TheSummarySaysWhyAPackDidNotCharge(string keys, string reason) =>
        Assert.Contains(reason, Workspace.Run("run", _files.Scenario("duration_s = 15", $"[[event]]\nat_s = 0\n{keys}")).Succeeded().Out);

    [TestMethod]
    public void TheSummaryCountsTheLoadsDropOuts()
    {
        string scenario = _files.Scenario("duration_s = 20", Load + "[[event]]\nat_s = 10\nfault = { kind = \"load-short\" }");

        Assert.Contains("with 1 drop-out, of 10 s at 10 s.", Workspace.Run("run", scenario).Succeeded().Out);
    }

    [TestMethod]
    [DataRow("1", "0 1 2")]
    [DataRow("0,7", "0 0.72 1.4")]
    [DataRow("60", "0")]
    public void TraceEveryKeepsTheFirstRowOfEachInterval(string every, string times)
    {
        Workspace.Run("run", _files.Scenario("duration_s = 2"), "--trace", _files["t.csv"], "--trace-every", every).Succeeded();

        Assert.AreEqual(times, string.Join(' ', Trace().Skip(1).Select(row => row[0])));
    }

    [TestMethod]
    public void TheSameScenarioGivesTheSameOutputInAnyLocale()
    {
        Outcome here = Workspace.Run("run", _files.Scenario("duration_s = 12", Load), "--trace", _files["t.csv"], "--plot", _files["p.png"]).Succeeded();
        ProcessStartInfo german = _files.Command("run", "s.toml", "--trace", "de.csv", "--plot", "de.png");
        german.Environment["LC_ALL"] = german.Environment["LANG"] = "de_DE.ISO-8859-1";
        using Process process = Process.Start(german);

        Assert.AreEqual(here.Out, process.StandardOutput.ReadToEnd());
        Assert.AreEqual(_files.Read("t.csv"), _files.Read("de.csv"));
        CollectionAssert.AreEqual(File.ReadAllBytes(_files["p.png"]), File.ReadAllBytes(_files["de.png"]));
    }

    [TestMethod]
    public void AnotherSeedGivesAnotherTrace()
    {
        Workspace.Run("run", _files.Scenario("duration_s = 12\nseed = 1", Load), "--trace", _files["1.csv"]).Succeeded();
        Workspace.Run("run", _files.Scenario("duration_s = 12\nseed = 2", Load), "--trace", _files["2.csv"]).Succeeded();

        Assert.AreNotEqual(_files.Read("1.csv"), _files.Read("2.csv"));
    }

    [TestMethod]
    public void TheFlashFolderKeepsSettingsForARunWithoutCommissioning()
    {
        _files.Write("flash/notes.txt", "mine");
        Workspace.Run("run", _files.Scenario("duration_s = 1\nsetup = [\"set policy manual\"]"), "--flash", _files["flash"]).Succeeded();
        string again = _files.Scenario("duration_s = 6\ncommission = false", "[[event]]\nat_s = 4\nconsole = \"get policy\"");
        Workspace.Run("run", again, "--flash", _files["flash"], "--transcript", _files["console.txt"]).Succeeded();

        Assert.Contains("policy = manual", _files.Read("console.txt"));
        Assert.AreEqual("mine", _files.Read("flash/notes.txt"));
    }

    [TestMethod]
    public void ASetupLineThatTheBoardRefusesIsBlamedAndLeavesOldOutputAlone()
    {
        _files.Write("t.csv", "old");
        string scenario = _files.Scenario("duration_s = 1\nsetup = [\n\"set policy equal\",\n\"set policy fair\"]");

        Workspace.Run("run", scenario, "--trace", _files["t.csv"], "--plot", _files["p.png"]).WasRefused("s.toml, line 4: setup", "error:");
        Assert.AreEqual("old", _files.Read("t.csv"));
        CollectionAssert.AreEqual(new[] { "s.toml", "t.csv" }, _files.FileNames);
    }

    [TestMethod]
    public void AnInterruptedRunLeavesNoFile()
    {
        using CancellationTokenSource controlC = new(TimeSpan.FromMilliseconds(200));

        Outcome run = Workspace.Run("", ["run", _files.Scenario("duration_s = 1e6"), "--trace", _files["t.csv"]], controlC.Token);

        Assert.AreEqual(CommandLine.Interrupted, run.Status);
        CollectionAssert.AreEqual(new[] { "s.toml" }, _files.FileNames);
    }

    [TestMethod]
    [DataRow("--plot", "p.jpg", ".png or .svg")]
    [DataRow("--transcript", "missing/c.txt", "there is no folder")]
    [DataRow("--transcript", "", "not of a folder")]
    [DataRow("--transcript", "s.toml", "is an input")]
    [DataRow("--transcript", "t.csv", "--trace writes this file too")]
    [DataRow("--flash", "s.toml", "give a folder")]
    [DataRow("--trace-every", "soon", "seconds above 0")]
    [DataRow("--polt", "p.png", "did you mean --plot?")]
    public void ABadOptionIsRefusedAndNothingIsWritten(string option, string name, string message)
    {
        Workspace.Run("run", _files.Scenario("duration_s = 1"), "--trace", _files["t.csv"], option, _files[name]).WasRefused(message);

        CollectionAssert.AreEqual(new[] { "s.toml" }, _files.FileNames);
    }

    [TestMethod]
    public void AFaultInThePackIsNamedInTheSummaryAndIsNoFailure()
    {
        string scenario = _files.Scenario("duration_s = 12", "[[event]]\nat_s = 10\nfault = { kind = \"sensor-silent\", slot = 1 }");

        Assert.MatchesRegex(@"At 10\.\d s, slot 1 fault: sensor-silent", Workspace.Run("run", scenario).Succeeded().Out);
    }

    [TestMethod]
    [DataRow(1, 0.01)]
    [DataRow(12, 2000)]
    public void TheBoardTakesEveryLabelThatAScenarioMayHold(int cells, double capacityAh)
    {
        string module = $"[[module]]\nchemistry = \"lead-acid\"\ncells = {cells}\ncapacity_ah = {capacityAh}\nsoc = 1\nohms = 1";

        Workspace.Run("run", _files.Write("s.toml", $"duration_s = 1\n{module}")).Succeeded();
    }

    [TestMethod]
    public void EventsAfterTheEndAreMentioned() =>
        Assert.Contains("1 event after duration_s", Workspace.Run("run", _files.Scenario("duration_s = 1", "[[event]]\nat_s = 5\nremove = 1")).Succeeded().Out);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private string[][] Trace() => [.. File.ReadLines(_files["t.csv"]).Select(line => line.Split(','))];
}
