using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.SerialConsole;

[TestClass]
public class RunningPackTests
{
    [TestMethod]
    public void ABlankBoardStaysOffAndSaysWhyUntilItIsSaved()
    {
        string[] setup = ["set board reference", "set m1.chemistry lfp", "set m1.cells 4", "set m1.capacity_ah 20"];
        Trace trace = Trace.Of(Modules.ThreeLfp(32, [At.Type(2, "status"), At.Type(3, "start"), .. setup.Select(line => At.Type(8, line)), At.Type(20, "save")]) with { Commission = false });
        Assert.Contains("# off, not configured; begin with 'set board", trace.Console);
        Assert.StartsWith("pack: off, not configured", trace.ReplyTo("status"));
        Assert.StartsWith("error: not configured", trace.ReplyTo("start"));
        Assert.IsTrue(trace.IsAllOff(0, 20));
        CollectionAssert.AreEqual(new[] { "sharing", "unset", "unset" }, trace[31].Slots.Select(slot => slot.State).ToArray());
    }

    [TestMethod]
    public void StatusShowsTheTrueReadingsAndTheLimitsThatBind()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(20, At.Amps(11, 6), At.Type(12, "set m2.discharge_a 1"), At.Type(12, "set bus.max_v 12"), At.Type(16, "status")));
        string status = trace.ReplyTo("status");
        Assert.Contains("limit: bus.max_v", status);
        Assert.Contains("slot 2: current limited by discharge_a", status);
        Assert.Contains("settings: changed", status);
        Assert.MatchesRegex(@"tick: \d+\.\d ms of 40, worst \d+\.\d ms, 0 overruns\nflash writes: \d+, .* \d\d\.\d ms\ncollector: pauses for up to 8\.0 ms\nmemory: \d+ bytes free", status);

        string[] row = Regex.Match(status, @"^1 +sharing.*", RegexOptions.Multiline).Value.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Assert.AreEqual(trace[16].Slots[0].Volts!.Value, Number(row[2]), 0.1);
        Assert.AreEqual(trace.MeanAmps(1, 15, 17), Number(row[3]), 0.25);
        Assert.AreEqual(trace[16].Slots[0].Duty, Number(row[4]), 0.005);
        Assert.AreEqual(25, Number(row[8]), 2);
    }

    [TestMethod]
    [DataRow("set m1.weight 2", 1.5)]
    [DataRow("status", 3)]
    [DataRow("help banana", 5)]
    public void ARunningPackAnswersWithinSeconds(string line, double seconds)
    {
        string console = "";
        double answeredAt = double.NaN;
        Trace.Of(Modules.ThreeLfp(35, At.Amps(5, 6), At.Type(20, line)), prepare: simulation => simulation.ConsoleSent += bytes =>
        {
            double now = simulation.Board.Now / 1e6;
            console += now < 20 ? "" : Encoding.UTF8.GetString(bytes);
            answeredAt = double.IsNaN(answeredAt) && console.Split("\r\n").Any(Desk.IsFinal) ? now : answeredAt;
        });

        Console.WriteLine($"{line}: {answeredAt - 20:F1} s");
        Assert.IsInRange(0, seconds, answeredAt - 20);
    }

    [TestMethod]
    public void AGuessedSocIsCalledOneUntilTheUserGivesIt()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(17, At.Type(12, "soc 2 60 %"), At.Type(13, "status")));
        Assert.Contains("slot 1: SOC is a guess", trace.ReplyTo("status"));
        Assert.DoesNotContain("slot 2: SOC is a guess", trace.ReplyTo("status"));
        Assert.AreEqual(0.6, trace[14].Slots[1].SocEstimate!.Value, 0.001);
    }

    [TestMethod]
    public void EveryReportFitsEightyColumnsWhileFaultsStand()
    {
        string[] reports = ["status", "faults", "health", "log", "help", "get"];
        Trace trace = Trace.Of(Modules.ThreeLfp(
            32,
            [At.Amps(11, 4), new TemperatureEvent(12, 1, 58), At.Fault(12, FaultKind.ThermistorOpen, 3), .. reports.Select(report => At.Type(16, report))]));
        Assert.IsTrue(reports.All(report => trace.ReplyTo(report).EndsWith("\nok", StringComparison.Ordinal)));
        Assert.Contains("fault: slot 3 thermistor (switched off)\n  the thermistor is open or shorted", trace.ReplyTo("faults"));
        Assert.Contains("fault: slot 1 warm (half current)", trace.ReplyTo("status"));
        Assert.AreEqual("", string.Join('\n', trace.Lines().Where(line => line.Length > 80)));
    }

    [TestMethod]
    public void AnUnsafeChangeIsRefusedWithWhatToDoFirst()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(
            20,
            At.Type(11, "set m2.cells 3"),
            At.Type(11, "set m2.cells 4"),
            At.Type(11, "set board bench"),
            At.Type(11, "defaults"),
            At.Type(13, "eject 2"),
            At.Type(18, "set m2.capacity_ah 9")));
        Assert.AreEqual("error: slot 2 is running; type 'eject 2' or 'stop' first", trace.ReplyTo("set m2.cells 3"));
        Assert.AreEqual("ok", trace.ReplyTo("set m2.cells 4"));
        Assert.AreEqual("error: the pack is running; type 'stop' first", trace.ReplyTo("set board bench"));
        Assert.AreEqual("error: the pack is running; type 'stop' first", trace.ReplyTo("defaults"));
        Assert.AreEqual("ok", trace.ReplyTo("set m2.capacity_ah 9"));
        Assert.IsTrue(trace.IsAllOn(10, 13));
    }

    [TestMethod]
    public void EjectSaysThatAModuleCanBePulledOnlyOnceItIsOffAndStartTakesItBack()
    {
        Scenario scenario = Modules.ThreeLfp(30, At.Amps(11, 6), At.Type(12, "eject 2"), At.Type(18, "start"));
        Trace trace = Trace.Of(scenario);
        Assert.Contains("# slot 2 can be pulled", trace.Lines());
        Assert.AreEqual("sharing", trace[29].Slots[1].State);

        double offAt = 12 + trace.SecondsUntil(12, row => !row.Slots[1].On);
        Assert.IsLessThan(15, offAt);
        Assert.DoesNotContain("can be pulled", Trace.Of(scenario with { DurationSeconds = offAt - 0.04 }).Console);
    }

    [TestMethod]
    public void StopOpensEverythingAtOnceAndIsForgottenByAPowerCycle()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(45, At.Charger(11, 3, 14.2), At.Type(13, "stop"), At.Type(14, "save"), At.Type(18, "start"), At.Type(30, "stop"), new PowerCycleEvent(33)));
        Assert.IsTrue(trace[12.8].ChargerConnected && !trace[13.6].ChargerConnected);
        Assert.IsTrue(trace.IsAllOff(13.6, 18) && trace.IsAllOn(28, 30) && trace.IsAllOff(30.4, 33) && trace.IsAllOn(43, 45));
    }

    [TestMethod]
    public void ADumpPastedOntoARunningPackIsAcceptedAndDisturbsNothing()
    {
        string dump = Trace.Of(Modules.ThreeLfp(8, At.Type(1, "dump"))).ReplyTo("dump")[..^3];
        Trace trace = Trace.Of(Modules.ThreeLfp(26, At.Amps(11, 6), At.Type(12, dump)));
        Assert.AreEqual(dump.Split('\n').Length, trace.Lines().Count(line => line == "ok"));
        Assert.AreEqual(0, trace.Simulation.Board.Uart.LostBytes);
        Assert.IsTrue(trace.IsAllOn(10, 26));
    }

    [TestMethod]
    public void NoTrafficOrLongReplyCostsATick()
    {
        string flood = string.Concat(Enumerable.Repeat("\r\n\r\nget\r\nhelp\r\nstatus\r\nlog\r\nnonsense\r\n" + new string('x', 1000) + "\r\n", 10));
        Trace trace = Trace.Of(Modules.ThreeLfp(80, At.Amps(11, 6), At.Type(19, "status"), At.Type(20, "stream 25"), At.Type(22, flood), At.Type(75, ""), At.Type(76, "status")));
        string[] overruns = [.. Regex.Matches(trace.Console, @"(\d+) overruns").Select(match => match.Value)];
        Assert.IsGreaterThan(2, overruns.Length);
        Assert.AreEqual("0 overruns", overruns.Distinct().Single());
        Assert.IsGreaterThan(0, trace.Simulation.Board.Uart.LostBytes);
        Assert.AreEqual(0, trace.Simulation.Board.Uart.BadWrites);
    }

    [TestMethod]
    [DataRow(25.0, 0.6)] // A tick that sets the duties has no room for a row.
    [DataRow(10.0, 0.97)]
    [DataRow(0.5, 1)]
    public void AStreamGivesWholeRowsOfTrueValuesAtItsRate(double hertz, double leastPart)
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(45, At.Amps(11, 6), At.Type(20, FormattableString.Invariant($"stream {hertz}")), At.Type(40, "stream off")));
        string[] lines = trace.Lines();
        int header = Array.IndexOf(lines, "time_s,bus_v,bus_a,m1_a,m1_v,m1_duty,m1_soc,m2_a,m2_v,m2_duty,m2_soc,m3_a,m3_v,m3_duty,m3_soc,charger_v,charger_a,load_on,load_a");
        double[][] rows = [.. lines[(header + 1)..Array.IndexOf(lines, "stream off")].Select(line => line.Split(',').Select(Number).ToArray())];
        Assert.IsInRange((20 * hertz * leastPart) - 1, (20 * hertz) + 1, rows.Length);
        Assert.IsTrue(rows.All(row => row.Length == 19));
        Assert.AreEqual(trace[30].BusVolts, rows.Average(row => row[1]), 0.1);
        Assert.AreEqual(trace.MeanAmps(3, 20, 40), rows.Average(row => row[11]), 0.1);
        Assert.AreEqual(trace[30].Slots[2].Duty, rows.Average(row => row[13]), 0.003);
        Assert.AreEqual(6, rows.Average(row => row[18]), 0.1);
        Assert.AreEqual("ok", lines[^2]);
    }

    [TestMethod]
    public void AStreamKeepsTheSignOfAChargeAndLeavesAnAbsentModulesValuesEmpty()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(34, new RemoveEvent(0, 3), At.Charger(11, 6, 14.4), At.Type(30, "stream 1")));
        Assert.MatchesRegex(@"^3\d\.\d\d,1[23]\.\d{3},-(5\.[89]|6\.[0-4])\d\d(,-[23]\.\d{3},13\.\d{3},0\.9\d\d,0\.\d{3}){2},-?0\.0\d\d,,0\.000,,14\.\d{3},(5\.[789]|6\.0)\d\d,1,-?0\.0\d\d$", trace.Lines()[^2]);
    }

    [TestMethod]
    public void AStreamNamesItsColumnsAgainWhenTheBoardChangesThem()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(8, At.Type(2, "stream 5"), At.Type(5, "set board reference")) with { Commission = false });
        string[][] rows = [.. trace.Lines().Select(line => line.Split(',')).Where(row => row.Length > 10)];

        Assert.AreEqual("time_s 15, 15, time_s 19, 19", string.Join(", ", rows.Select(row => (row[0] == "time_s" ? "time_s " : "") + row.Length).Distinct()));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
