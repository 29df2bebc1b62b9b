using System.Text;
using NanoBms.Core;
using NanoBms.Core.Records;
using NanoBms.Simulator.Board;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Sweeps;

namespace NanoBms.Simulator.Tests.Support;

/// <summary>A finished run of the whole firmware, with every row and all that the console sent.</summary>
internal sealed class Trace : Recording
{
    private readonly StringBuilder _console = new();

    private Trace(Simulation simulation)
        : base([]) => Simulation = simulation;

    public Simulation Simulation { get; }

    public string Console => _console.ToString();

    public int LatchTrips => Simulation.Board.Latch?.Trips ?? 0;

    /// <summary>The firmware's state at the end of the run.</summary>
    public Pack Pack => Simulation.Processor.Controller!.Pack;

    /// <summary>Fails where the firmware threw an exception that the scenario did not ask for.</summary>
    public static Trace Of(Scenario scenario, FlashDrive? drive = null, Action<Controller>? atBoot = null, Action<Simulation>? prepare = null)
    {
        Trace trace = new(new Simulation(scenario, drive));
        trace.Simulation.Sampled += trace.Rows.Add;
        trace.Simulation.ConsoleSent += bytes => trace._console.Append(Encoding.UTF8.GetString(bytes));
        trace.Simulation.Processor.Booted += atBoot;
        prepare?.Invoke(trace.Simulation);
        trace.Simulation.Run();

        List<Exception> crashes = trace.Simulation.Processor.Crashes;
        int asked = scenario.Events.Count(each => each is FaultEvent { Kind: FaultKind.FirmwareException, Heal: false });
        Assert.IsLessThanOrEqualTo(asked, crashes.Count, string.Join('\n', crashes));
        return trace;
    }
}
