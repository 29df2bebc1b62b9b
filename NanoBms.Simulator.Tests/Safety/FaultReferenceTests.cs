using System.Globalization;
using NanoBms.Core.Protect;
using NanoBms.Core.Records;
using NanoBms.Core.Terminal;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Safety;

[TestClass]
public sealed class FaultReferenceTests
{
    [TestMethod]
    public void TheDocsListTheFaultTable() =>
        Manual.AssertTable("safety.md", "| Fault | Condition | For | Reaction | Clears after | If it keeps coming back |", FaultRules.All.Select(Row));

    private static string[] Row(FaultRule rule, int row)
    {
        string reaction = rule.Reaction == Reaction.None ? "reported" : Words.Of(rule.Reaction);
        string repeats = rule.Repeats switch
        {
            Repeats.Latch => rule.Retries == 0 ? "**latches** at once" : $"**latches** after {rule.Retries} retries",
            Repeats.Pause => $"an hour's pause after {rule.Retries} retries",
            _ => rule.Retries == 0 ? "no pause" : $"the pause doubles, up to {Seconds(rule.HoldMs << rule.Retries)}",
        };
        return [$"`{rule.Name}`", FaultConditions.Of((Fault)(1 << row)), Seconds(rule.DebounceMs), reaction, Seconds(rule.HoldMs), repeats];
    }

    private static string Seconds(int milliseconds) => milliseconds == 0 ? "at once" : string.Create(CultureInfo.InvariantCulture, $"{milliseconds / 1000.0} s");
}
