using System.Globalization;
using System.Text.RegularExpressions;
using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Grading;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Cli;

namespace NanoBms.Simulator.Tests.Gauges;

[TestClass]
public sealed class GaugeCommandTests : IDisposable
{
    private const string Header = "time_s,volts,amps";

    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    [TestMethod]
    public void ItGradesAWornModuleAndTracesEveryRow()
    {
        string log = Log(Header, (seconds, volts, amps) => $"{seconds},{volts:F3},{amps}");

        Outcome outcome = Gauge(log, "--trace", _workspace["t.csv"], "--plot", _workspace["p.svg"]).Succeeded();

        Assert.AreEqual(60, Figure(outcome, "capacity"), 1.5);
        Assert.AreEqual(11, Figure(outcome, "resistance"), 2);
        string[] trace = _workspace.Read("t.csv").TrimEnd().Split('\n');
        Assert.AreEqual("time_s,soc_est,soc_doubt", trace[0]);
        Assert.HasCount(File.ReadAllLines(log).Length, trace);
        Assert.AreEqual(0.04, double.Parse(trace[^1].Split(',')[1], CultureInfo.InvariantCulture), 0.02);
        Assert.Contains("its doubt", _workspace.Read("p.svg"));
    }

    [TestMethod]
    public void AnotherLoggersColumnsUnitsAndSignGiveTheSame()
    {
        double clean = Figure(Gauge(Log(Header, (seconds, volts, amps) => $"{seconds},{volts:F3},{amps}")), "capacity");
        string log = Log("A (mA);B;Zeit (s);C (mV)", (seconds, volts, amps) => $"{-1000 * amps};7;{seconds};{1000 * volts:F0}");

        Assert.AreEqual(clean, Figure(Gauge(log, "--amps-column", "1", "--volts-column", "C (mV)", "--charge-positive").Succeeded(), "capacity"), 0.01);
    }

    [TestMethod]
    public void TheGaugeWaitsUntilTheModuleIsConnected()
    {
        string log = Log(Header, (seconds, volts, amps) => $"{seconds},{(seconds < 20 ? 0 : volts):F3},{amps}");

        Assert.Contains("Passed over 2 rows", Gauge(log, "--trace", _workspace["t.csv"]).Succeeded().Out);
        Assert.StartsWith("time_s,soc_est,soc_doubt\n0,,\n10,,\n20,", _workspace.Read("t.csv"));
    }

    [TestMethod]
    public void AChargeThatTapersAtAHeldVoltageIsNotTakenForALowResistance()
    {
        string taper = string.Join('\n', Enumerable.Range(0, 12).Select(k => $"{120 + (60 * k)},29.0,{-50 + (4 * k)}"));

        Assert.AreEqual(10, Figure(Gauge(_workspace.Write("log.csv", $"{Header}\n0,28.4,0\n1,28.9,-50\n60,29.0,-50\n{taper}")).Succeeded(), "resistance"), 0.2);
    }

    [TestMethod]
    public void AResistancePastTheGaugesRangeIsNotGivenAsExact() =>
        Assert.Contains("mOhm or more", Gauge(_workspace.Write("log.csv", $"{Header}\n0,28,0\n1,24,20\n2,28,0\n3,24,20")).Succeeded().Out);

    [TestMethod]
    public void StepsBetweenSparseRowsWidenTheDoubt()
    {
        double Doubt(int rowSeconds)
        {
            LogReplay replay = new(ModuleLabel.Parse("lfp", "4", "100"));
            replay.Add(new Reading(0, 13.2, 0, 25));
            replay.Gauge.Give(0.5f);
            for (int seconds = rowSeconds; seconds <= 3600; seconds += rowSeconds)
            {
                replay.Add(new Reading(seconds, 13.2, seconds / 600 % 2 == 0 ? 20 : -20, 25));
            }

            return replay.Gauge.Doubt;
        }

        Assert.IsGreaterThan(Doubt(2) + 0.02, Doubt(300));
    }

    [TestMethod]
    public void AWrongSignIsRefused()
    {
        Gauge(Log(Header, (seconds, volts, amps) => $"{seconds},{volts:F3},{-amps}")).WasRefused("add --charge-positive");
        Gauge(Log(Header, (seconds, volts, amps) => $"{seconds},{volts:F3},{amps}"), "--charge-positive").WasRefused("leave out --charge-positive");
        Gauge(Log(Header, (seconds, volts, amps) => $"{seconds},{volts:F3},-10")).WasRefused("add --charge-positive");
    }

    [TestMethod]
    [DataRow("nmc", "4", "100", "7 x nmc")]
    [DataRow("nmx", "7", "100", "nmc")]
    [DataRow("nmc", "7.5", "100", "--cells")]
    [DataRow("nmc", "7", "0", "--capacity-ah")]
    [DataRow("nmc", "7", "0.01", "in seconds")]
    public void ALabelThatCannotBeRightIsRefused(string chemistry, string cells, string capacity, string hint) =>
        Workspace.Run("gauge", Log(Header, (seconds, volts, amps) => $"{seconds},{volts:F3},{amps}"), "--chemistry", chemistry, "--cells", cells, "--capacity-ah", capacity).WasRefused(hint);

    private static Outcome Gauge(string log, params string[] more) => Workspace.Run(["gauge", log, "--chemistry", "nmc", "--cells", "7", "--capacity-ah", "100", .. more]);

    private static double Figure(Outcome outcome, string name) => double.Parse(Regex.Match(outcome.Out, $@"{name}: ([\d.]+)").Groups[1].Value, CultureInfo.InvariantCulture);

    /// <summary>A module of 60 Ah and 10 mOhm, from full to empty.</summary>
    private string Log(string header, Func<int, double, double, string> row)
    {
        BatteryModule module = new(new ModuleSpec { Chemistry = ModuleChemistry.Nmc, Cells = 7, CapacityAh = 60, Soc = 1, Ohms = 0.01, OcvShapeVolts = [0, 0.1, 0] });
        List<string> lines = [header];
        for (int seconds = 0; module.SourceVolts > 21; seconds += 10)
        {
            double amps = seconds < 600 ? 0 : 10;
            module.Pass(amps, 10);
            lines.Add(row(seconds, module.SourceVolts - (module.Ohms * amps), amps));
        }

        return _workspace.Write("log.csv", string.Join('\n', lines));
    }
}
