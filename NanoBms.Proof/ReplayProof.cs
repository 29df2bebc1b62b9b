using System.Globalization;
using System.Text.RegularExpressions;
using NanoBms.Proof.Player;
using NanoBms.Simulator.Cost;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Proof;

/// <summary>Core and Firmware on nanoCLR, fed with the inputs that they had in the simulator.</summary>
internal static partial class ReplayProof
{
    private const string Folder = "artifacts/replay";

    // nanoCLR loads 64 assemblies.
    private const int MostReels = 56;

    public static void Run(IReadOnlyList<Scenario> scenarios)
    {
        Directory.CreateDirectory(Folder);
        Directory.Delete(Folder, recursive: true);
        Recording[] recordings = [.. scenarios.Select(Record)];
        ReplayedAssemblies.WriteFirmware(Folder);
        ILookup<bool, string> byIsCore = Toolchain.Build("Replay").ToLookup(file => Path.GetFileName(file).StartsWith(NanoBuild.Core, StringComparison.Ordinal));

        foreach ((Scenario scenario, Recording recording) in scenarios.Zip(recordings))
        {
            string[] withoutFirmware = [.. byIsCore[false], .. Toolchain.PeFiles(Path.Combine(Folder, scenario.Name))];
            string[] output = Toolchain.Interpret([.. withoutFirmware, .. byIsCore[true], .. Toolchain.PeFiles(Folder)]);
            string? difference = recording.FirstDifference([.. output.Where(line => line.StartsWith(Witness.Start, StringComparison.Ordinal))]);
            if (difference is not null || !output.Contains("end"))
            {
                throw new ProofException($"{scenario.Name}: {difference ?? "the player did not reach its end"}");
            }

            int heapBytes = Numbers(Toolchain.Interpret(withoutFirmware), FreeBytes()).First() - Numbers(output, FreeBytes()).Min();
            Console.WriteLine($"{scenario.Name}: identical in {Extent(recording)}");
            Console.WriteLine($"{scenario.Name}: at most {heapBytes} bytes of heap, {Numbers(output, TableBytes()).Sum()} of them the runtime's tables for Core and Firmware");
        }
    }

    private static Recording Record(Scenario scenario)
    {
        Recording recording = new(scenario);
        string folder = Directory.CreateDirectory(Path.Combine(Folder, scenario.Name)).FullName;
        byte[][] reels = recording.Reels();
        if (reels.Length > MostReels)
        {
            throw new ProofException($"{scenario.Name} needs {reels.Length} reels, and nanoCLR has room for {MostReels}; shorten it");
        }

        foreach ((int index, byte[] reel) in reels.Index())
        {
            ReplayedAssemblies.WriteReel(folder, index, reel);
        }

        return recording;
    }

    private static string Extent(Recording recording)
    {
        string[] words = [.. recording.Lines.SelectMany(line => line.Split(' ')).Select(word => " " + word)];
        IEnumerable<string> Words(string kind) => words.Where(word => word.StartsWith(kind, StringComparison.Ordinal));

        int consoleBytes = Words(Witness.Sent).Sum(word => Uri.UnescapeDataString(word).Length - Witness.Sent.Length);
        return $"boots {recording.Boots.Count}, ticks {recording.Lines.Count}, duty writes {Words(Witness.Duty).Count()}, " +
            $"console bytes {consoleBytes}, Modbus replies {Words(Witness.Replied).Count()}, file writes {Words(Witness.File).Count()}";
    }

    private static IEnumerable<int> Numbers(string[] output, Regex pattern) =>
        from line in output
        let match = pattern.Match(line)
        where match.Success
        select int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^free (\d+)$")]
    private static partial Regex FreeBytes();

    [GeneratedRegex(@"Assembly: NanoBms\.(?:Core|Core\.Inner|Firmware) .*\((\d+) RAM")]
    private static partial Regex TableBytes();
}
