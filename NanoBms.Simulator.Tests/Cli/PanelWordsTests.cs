using System.Text.RegularExpressions;
using NanoBms.Core.Records;
using NanoBms.Core.Settings;
using NanoBms.Core.Terminal;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Cli;

/// <summary>The panel has its own words for all that the firmware can name.</summary>
[TestClass]
public sealed class PanelWordsTests
{
    [TestMethod]
    public void EveryFaultIsExplained() => AssertWords("faults.ts", FaultRules.All.Select(rule => rule.Name));

    [TestMethod]
    public void EveryReactionIsExplained() => AssertWords("faults.ts", FaultRules.All.Select(rule => Words.Of(rule.Reaction)));

    [TestMethod]
    public void EveryStateIsNamed() => AssertWords("states.ts", Enum.GetValues<SlotState>().Select(state =>
    {
        Slot slot = new(0);
        slot.Status.State = state;
        return Words.Of(slot);
    }));

    [TestMethod]
    public void EveryReasonToWaitOrHoldBackIsExplained() =>
        AssertWords("states.ts", Enum.GetValues<WaitReason>().Select(Words.Of).Concat(Enum.GetValues<CurrentLimit>().Select(Words.Of)).Where(word => word != ""));

    [TestMethod]
    public void EverySettingHasATitle() => AssertWords(
        "settings.ts", SettingTable.Keys.Select(SettingTable.Of).Select(setting => setting.Traits.HasFlag(Traits.PerSlot) ? $"mN.{setting.Name}" : setting.Name));

    /// <summary>Each word must be a key of an object or a map in that file.</summary>
    private static void AssertWords(string file, IEnumerable<string> words)
    {
        string source = File.ReadAllText(Repository.PathOf($"panel/src/words/{file}"));
        IEnumerable<string> missing = words.Distinct().Where(word => !Regex.IsMatch(source, $"""(?m)^  (\[\s*"{Regex.Escape(word)}",|"?{Regex.Escape(word)}"?:)"""));
        Assert.AreEqual("", string.Join(", ", missing), $"Add these to panel/src/words/{file}, and run \"npm run build\" in panel/.");
    }
}
