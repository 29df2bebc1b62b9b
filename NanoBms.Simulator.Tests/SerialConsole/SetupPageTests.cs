using System.Text.RegularExpressions;
using NanoBms.Simulator.Input;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.SerialConsole;

/// <summary>Follows docs/setup.md word for word.</summary>
[TestClass]
public sealed partial class SetupPageTests
{
    private const string Typed = "> ";

    [TestMethod]
    [DataRow(5.0)]
    [DataRow(20.0)]
    public void TheBlankBoardAnswersAsThePageShowsAndEndsUpSharing(double secondsPerLine)
    {
        string[] page = [.. ConsoleBlock().Matches(File.ReadAllText(Repository.PathOf("docs/setup.md")).ReplaceLineEndings("\n")).SelectMany(block => block.Groups[1].Value.Split('\n'))];
        string[] lines = [.. page.Where(line => line.StartsWith(Typed, StringComparison.Ordinal)).Select(line => line[Typed.Length..])];
        Scenario blank = ScenarioFile.Open("blank").Scenario;

        Trace trace = Trace.Of(blank with
        {
            DurationSeconds = secondsPerLine * (lines.Length + 2),
            Events = [.. blank.Events, .. lines.Select((line, k) => At.Type(secondsPerLine * (k + 1), line))],
        });

        Assert.AreEqual(WithoutReadings(page.Select(line => line.StartsWith(Typed, StringComparison.Ordinal) ? line[Typed.Length..] : line)), WithoutReadings(trace.Lines().Where(line => line != "")));
        Assert.IsTrue(trace.Rows[^1].Slots.All(slot => slot is { State: "sharing", Amps: > 0.5 }));
        Assert.AreEqual(40, trace.Rows[^1].LoadVolts * trace.Rows[^1].LoadAmps, 0.1);
    }

    /// <summary>The figures of <c>status</c> and of a warning depend on when they are read.</summary>
    private static string WithoutReadings(IEnumerable<string> lines) => Status().Replace(string.Join('\n', lines), status => Reading().Replace(status.Value, " N"));

    [GeneratedRegex("```console\n(.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex ConsoleBlock();

    [GeneratedRegex("\n(status\n|# warning:).*?\nok", RegexOptions.Singleline)]
    private static partial Regex Status();

    [GeneratedRegex(@" +(\d+ h \d+ min|(\+-)?[\d.:]+|-(?= ))")]
    private static partial Regex Reading();
}
