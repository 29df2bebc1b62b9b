using NanoBms.Simulator.Board;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Tests.Modbus;

/// <summary>An answered request, and the circuit's true state when it was.</summary>
internal sealed record Poll(double Seconds, double WaitedMs, bool MetFlashWrite, byte[] Request, byte[] Reply, Sample Truth)
{
    /// <summary>Of a read from address 0.</summary>
    public Words Words => new([.. Reply[3..^2].Chunk(2).Select(pair => (pair[0] * 256) + pair[1])]);
}

/// <summary>Registers from address 0, as a master decodes them. Unknown is null.</summary>
internal sealed record Words(int[] Raw)
{
    public int? U16(int address) => Raw[address] == 0xFFFF ? null : Raw[address];

    public int? S16(int address) => Raw[address] == 0x8000 ? null : (short)Raw[address];

    public long? U32(int address) => (Raw[address] * 65536L) + Raw[address + 1] is var value and not 0xFFFFFFFF ? value : null;
}

/// <summary>Polls a simulated board: again as soon as it has its reply and has paused, or after a second without one.</summary>
internal sealed class Master
{
    private const long TimeOut = Microseconds.PerSecond;
    private const long FrameGap = 2 * Microseconds.PerMs;

    private readonly Simulation _simulation;
    private readonly List<Sample> _samples = [];
    private byte[] _request;
    private long _askedAt;
    private bool _metFlashWrite;

    public Master(Simulation simulation, double fromSeconds, double pauseSeconds = 0)
    {
        _simulation = simulation;
        _askedAt = Microseconds.Of(fromSeconds) - TimeOut;
        simulation.Board.Drive.Written += _ => _metFlashWrite = true;
        simulation.Sampled += sample =>
        {
            _samples.Add(sample);
            if (simulation.Board.Now >= _askedAt + TimeOut)
            {
                TimeOuts += _request is null ? 0 : 1;
                Ask(simulation.Board.Now);
            }
        };
        simulation.Board.Rs485.Replied += reply =>
        {
            Polls.Add(new Poll(Microseconds.ToSeconds(reply.StartsAt), (reply.StartsAt - _askedAt) / 1000.0, _metFlashWrite, _request, reply.Bytes, _samples[^1]));
            Ask(reply.EndsAt + FrameGap + Microseconds.Of(pauseSeconds + Jitter()));
        };
    }

    public Func<byte[]> NextRequest { get; init; } = () => Frames.Read(0, 61);

    /// <summary>Seconds to add to each pause.</summary>
    public Func<double> Jitter { get; init; } = () => 0;

    public List<Poll> Polls { get; } = [];

    public int TimeOuts { get; private set; }

    /// <summary>Reads the whole map a few times a second, all through a scenario.</summary>
    public static Master Watching(Scenario scenario)
    {
        Simulation simulation = new(scenario);
        Master master = new(simulation, fromSeconds: 0, pauseSeconds: 0.2);
        simulation.Run();
        Assert.IsEmpty(simulation.Processor.Crashes);
        return master;
    }

    public Poll Before(double seconds) => Polls.Last(poll => poll.Seconds < seconds);

    public void AssertTrueBefore(double seconds) =>
        Truth.AssertAgrees(Before(seconds).Words, _samples.FindAll(sample => Before(seconds).Seconds - sample.Seconds is >= 0 and < 2));

    private void Ask(long at)
    {
        _request = NextRequest();
        _askedAt = _simulation.Board.Rs485.Send(at, _request);
        _metFlashWrite = false;
    }
}
