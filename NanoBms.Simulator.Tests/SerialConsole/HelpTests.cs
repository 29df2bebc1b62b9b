using System.Text.RegularExpressions;
using Mono.Cecil;
using NanoBms.Core.Protect;
using NanoBms.Simulator.Tests.Metadata;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.SerialConsole;

[TestClass]
public partial class HelpTests
{
    // What status and faults print that means just what it does in any sentence.
    private const string PlainEnglish = """
        act add after again all alone an and answer apart are as at b back bars be begin being both bring by came can cannot changed charged check
        configuration configured copies crashed damaged disagrees do does down draws end ends fall feed feeds fewer first fit five flow for from gives hardware
        has hold holding hour hung ignores in is it its keeps lacks lasts later lets lost low m more move much must near nears needs no none not nothing
        now obey of old on once only or others out over own parts pauses percent powers range reading reads repeated restart returns rewritten row
        runs s see some soon stands starts still stored swap switch take takes than that the their them then this timed to too tried type under until
        valid which while will with within works would yet
        """;

    private static readonly string[] s_printers = ["StatusReport", "PackSummary", "FaultList", "FaultConditions", "Words", "LabelAdvice"];

    [TestMethod]
    public void EveryWordThatStatusOrFaultsCanPrintIsExplainedOrPlainEnglish()
    {
        using NanoAssemblies assemblies = new();
        Desk desk = Desk.Configured();
        string[] words =
        [
            .. (from type in assemblies.Open("NanoBms.Core").MainModule.Types
                where s_printers.Contains(type.Name)
                from method in type.Methods
                where method.Parameters.All(parameter => parameter.ParameterType.Name != "PackEvent")
                where type.Name != "LabelAdvice" || method.Name is "Cause" or "Name"
                from text in method.Body.Instructions.Select(instruction => instruction.Operand).OfType<string>()
                from word in Word().Matches(text)
                select word.Value.ToLowerInvariant()).Distinct().Order(),
        ];

        Assert.Contains("approaching", words);
        Assert.AreEqual("", string.Join(' ', words.Except(PlainEnglish.Split(' ', '\n')).Where(word => desk.Ask($"help {word}")[^1] != "ok")));
    }

    [TestMethod]
    public void EveryFaultHasItsCauseAndWhatToDo()
    {
        Desk desk = new();
        foreach (FaultRule rule in FaultRules.All)
        {
            Assert.MatchesRegex($@"(?m)^{rule.Name}, a fault: \w.*\n  what to do: \w", string.Join('\n', desk.Ask($"help {rule.Name}")), rule.Name);
        }
    }

    [TestMethod]
    [DataRow("soc", "soc N PERCENT|soc: state of charge")]
    [DataRow("thermistor", "thermistor: the|thermistor, a fault|  what to do|m1.thermistor = on")]
    [DataRow("Full duty", "full: |duty: ")]
    [DataRow("(latched,", "latched: ")]
    [DataRow("discharge_a", "m1.discharge_a = 5")]
    [DataRow("m2.discharge_a", "m2.discharge_a = 5")]
    [DataRow("4s", "label: ")]
    [DataRow("LiFePO4", "lfp: ")]
    public void AWordGetsALineForEachOfItsMeanings(string topic, string starts)
    {
        string[] expected = [.. starts.Split('|'), "ok"];
        string[] reply = new Desk().Ask($"help {topic}");

        Assert.HasCount(expected.Length, reply, string.Join('\n', reply));
        Assert.IsTrue(reply.Zip(expected).All(pair => pair.First.StartsWith(pair.Second, StringComparison.Ordinal)), string.Join('\n', reply));
    }

    [TestMethod]
    public void HelpOnASlotListsItsSettings() => CollectionAssert.AreEqual(new Desk().Ask("get m2"), new Desk().Ask("help m2"));

    [TestMethod]
    [DataRow("help kirchoff", "kirchhoff")]
    [DataRow("help calbrate", "calibrate")]
    [DataRow("help m2.capcity", "capacity_ah")]
    [DataRow("gte", "get")]
    [DataRow("stat", "status")]
    [DataRow("help banana", null)]
    [DataRow("quit", null)]
    [DataRow("list", null)]
    [DataRow("x", null)]
    [DataRow("get temperature", null)]
    [DataRow("set speed 3", null)]
    public void ANameIsSuggestedOnlyWhenItIsNear(string line, string? name)
    {
        string reply = new Desk().Ask(line).Single();

        Assert.StartsWith("error: no ", reply);
        Assert.AreEqual(name, reply.Split("did you mean '").ElementAtOrDefault(1)?.TrimEnd('\'', '?'));
    }

    [GeneratedRegex(@"(?<!\w'?)(?!mN)[A-Za-z](?:[\w.-]*\w)?")]
    private static partial Regex Word();
}
