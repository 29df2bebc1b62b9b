using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using NanoBms.Simulator.Input;
using NanoBms.Simulator.Tests.Cli;
using Trace = NanoBms.Simulator.Tests.Support.Trace;

namespace NanoBms.Simulator.Tests.Modbus;

/// <summary>mbpoll and pymodbus read <c>nanobms live --rs485</c>.</summary>
[TestClass]
[OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
public sealed partial class OtherMastersTests : IDisposable
{
    private const string Python = "/usr/bin/python3";
    private const int SettledSeconds = 12;

    // One module charges, one is too cold to, and the third slot is empty.
    private const string Scenario = $$"""
        duration_s = 90
        {{Workspace.Module}}
        {{Workspace.Module}}
        [[event]]
        at_s = 0
        temperature = { slot = 2, celsius = -8 }
        load = { amps = 1 }
        charger = { amps = 8, volts = 14.4 }
        """;

    private readonly Workspace _files = new();

    private string Port => _files["rs485"];

    public void Dispose() => _files.Dispose();

    [TestMethod]
    public async Task BothReadTheTrueValuesAndGetTheirExceptionsAndSilences()
    {
        if ((await Run("mbpoll", "-V")).Status != 0 || (await Run(Python, "-c", "import pymodbus.client.serial")).Status != 0)
        {
            Assert.Inconclusive("mbpoll or pymodbus is not installed.");
        }

        string path = _files.Write("s.toml", Scenario);
        using Process live = Process.Start(_files.Command("live", path, "--rs485", Port));
        try
        {
            live.StandardInput.Close();
            Trace truth = Trace.Of(ScenarioFile.Open(path).Scenario);
            void AssertTrue(Words words)
            {
                Truth.AssertAgrees(words, truth.Between(words.U32(2).Value, words.U32(2).Value + 3));
                Assert.IsLessThan(-100, words.S16(5).Value, "charging is negative");
                Assert.AreEqual(-80, words.S16(40).Value, 20.0, "the cold module");
                Assert.AreEqual((null, null), (words.S16(52), words.U16(60)));
            }

            AssertTrue(await ReadOnceSettled(live));
            Assert.Contains("Illegal function", (await Mbpoll("-r", "4", Port, "1")).Error);
            Assert.Contains("Illegal function", (await Mbpoll("-r", "4", Port, "1", "2")).Error);
            Assert.Contains("Illegal data address", (await Mbpoll("-r", "61", Port)).Error);
            Assert.Contains("timed out", (await Mbpoll("-a", "2", "-o", "0.5", Port)).Error);

            string[] lines = (await Run(Python, Repository.PathOf("NanoBms.Simulator.Tests/Modbus/pymodbus_master.py"), Port)).Succeeded().Out.TrimEnd().Split('\n');
            Assert.AreEqual("input 1 3|write 1|writes 1|coils 1|range 2|count 3|broadcast silence", string.Join('|', lines[1..]));
            AssertTrue(new Words([.. lines[0].Split(' ')[1..].Select(int.Parse)]));
        }
        finally
        {
            live.Kill();
        }
    }

    [TestMethod]
    public void TheLinkReplacesOnlyALinkThatARunLeftBehindAndGoesWithTheRun()
    {
        string scenario = _files.Scenario("duration_s = 0.1");
        Workspace.Run("live", scenario, "--rs485", scenario).WasRefused("exists already");
        Workspace.Run("live", scenario, "--rs485", _files["no/folder"]).WasRefused("cannot make the link");
        Workspace.Run("live", "paper", "--rs485", Port).WasRefused("the bench board has no RS-485 port");

        File.CreateSymbolicLink(Port, OperatingSystem.IsLinux() ? "/dev/pts/99999" : "/dev/ttys999");
        Workspace.Run("live", scenario, "--rs485", Port).Succeeded();

        CollectionAssert.AreEqual(new[] { "s.toml" }, _files.FileNames);
    }

    private static async Task<Outcome> Run(string program, params string[] args)
    {
        try
        {
            using Process process = Process.Start(new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true });
            string[] output = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.WaitForExitAsync();
            return new Outcome(process.ExitCode, output[0], output[1]);
        }
        catch (Win32Exception missing)
        {
            return new Outcome(-1, "", missing.Message);
        }
    }

    private static Task<Outcome> Mbpoll(params string[] args) => Run("mbpoll", ["-m", "rtu", "-P", "none", "-0", "-1", "-o", "2", .. args]);

    [GeneratedRegex(@"^\[\d+\]:\s+(\d+)", RegexOptions.Multiline)]
    private static partial Regex Value();

    private async Task<Words> ReadOnceSettled(Process live)
    {
        for (; !live.HasExited; await Task.Delay(1000))
        {
            Words words = new([.. Value().Matches((await Mbpoll("-r", "0", "-c", "61", Port)).Out).Select(match => int.Parse(match.Groups[1].Value, null))]);
            if (words.Raw.Length == 61 && words.U32(2) >= SettledSeconds)
            {
                return words;
            }
        }

        throw new AssertFailedException($"The run ended unread: {await live.StandardError.ReadToEndAsync()}");
    }
}
