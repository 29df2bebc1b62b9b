using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using NanoBms.Simulator.Board;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Running;

/// <summary>One run of the firmware through a scenario.</summary>
internal sealed class Simulation : ITimeline
{
    // Nobody swaps a module faster.
    private const long SwapTime = 500 * Microseconds.PerMs;

    private readonly Scenario _scenario;
    private readonly Labeller _labeller;
    private readonly EventQueue _events;
    private readonly ConcurrentQueue<Action> _posted = new();
    private readonly Queue<ConsoleEvent> _heldLines = new();
    private readonly long[] _freeAt = new long[Scenario.SlotCount];
    private long _endAt;
    private long _nextRowAt;
    private CancellationToken _cancel;
    private ExceptionDispatchInfo? _failure;

    public Simulation(Scenario scenario, FlashDrive? drive = null)
    {
        _scenario = scenario;
        _events = new EventQueue(scenario.Events);
        _endAt = Microseconds.Of(scenario.DurationSeconds);
        Board = new VirtualBoard(scenario, drive ?? new FlashDrive());
        Board.Circuit.Fill(scenario.Modules);
        Board.Uart.Sent += bytes => Guard(() => ConsoleSent?.Invoke(bytes));
        Processor = new Processor(Board, scenario.Slowdown);
        _labeller = new Labeller(Board.Uart, scenario.Modules);
    }

    /// <summary>Raised once a tick period, from time 0 to the end.</summary>
    public event Action<Sample>? Sampled;

    /// <summary>All that the console sends after commissioning.</summary>
    public event Action<byte[]>? ConsoleSent;

    public VirtualBoard Board { get; }

    public Processor Processor { get; }

    /// <inheritdoc cref="Labeller.LastTold"/>
    public ModuleSpec? LastLabelTold(int slotNumber) => _labeller.LastTold(slotNumber);

    long ITimeline.NextAt => Math.Min(_nextRowAt, _events.NextAt);

    /// <exception cref="CommissioningException">The board refused a line of the setup or a label.</exception>
    public void Run(CancellationToken cancel = default)
    {
        _cancel = cancel;
        if (_scenario.Commission)
        {
            Commissioning.Run(_scenario, Board.Drive);
        }

        Processor.Run(this, Microseconds.Of(_scenario.UptimeSeconds));
        _failure?.Throw();
        cancel.ThrowIfCancellationRequested();
    }

    /// <summary>Lets a listener make the row that it is given the last.</summary>
    public void End() => _endAt = Board.Now;

    /// <summary>Makes an event happen at its time, or at the next row where that has passed. Any thread may call this.</summary>
    public void Post(ScenarioEvent happening) => _posted.Enqueue(() => _events.Add(happening, Math.Max(Board.Now, Microseconds.Of(happening.AtSeconds))));

    /// <summary>Sends bytes to the console. Any thread may call this.</summary>
    public void Type(ReadOnlySpan<byte> bytes)
    {
        byte[] typed = bytes.ToArray();
        _posted.Enqueue(() => Board.Uart.Type(Board.Now, typed));
    }

    bool ITimeline.Reach(long now)
    {
        try
        {
            Reach(now);
        }
        catch (Exception failure)
        {
            Fail(failure);
        }

        return _nextRowAt <= _endAt && _failure is null && !_cancel.IsCancellationRequested;
    }

    private void Reach(long now)
    {
        while (_posted.TryDequeue(out Action? posted))
        {
            posted();
        }

        while (_events.TakeDue(now) is { } due)
        {
            Apply(due, now);
        }

        if (now == _nextRowAt)
        {
            _nextRowAt += Sampler.Period;
            _labeller.Poll(now);
            while (!_labeller.IsBusy && _heldLines.TryDequeue(out ConsoleEvent? line))
            {
                Apply(line, now);
            }

            Board.Settle();
            Sampled?.Invoke(Sampler.Take(now, Board.Circuit, Board.Latch?.IsTripped == true, Processor.Controller));
        }
    }

    private void Apply(ScenarioEvent happening, long now)
    {
        // One person has the keyboard, and finishes the label first.
        if (happening is ConsoleEvent line && _labeller.IsBusy)
        {
            _heldLines.Enqueue(line);
            return;
        }

        if (happening is ConsoleEvent typed)
        {
            _labeller.LetPass(typed.Line);
        }
        else if (happening is RemoveEvent remove && Board.Circuit.Stages[remove.Slot - 1].Module is not null)
        {
            _freeAt[remove.Slot - 1] = now + SwapTime;
        }
        else if (happening is LabelEvent label && Board.Circuit.Stages[label.Slot - 1].Module is { } module)
        {
            _labeller.Add(label.Slot, module.Spec);
        }
        else if (happening is InsertEvent insert)
        {
            Apply(new RemoveEvent(insert.AtSeconds, insert.Slot), now);
            if (now < _freeAt[insert.Slot - 1])
            {
                _events.Add(insert, _freeAt[insert.Slot - 1]);
                return;
            }

            if (_scenario.Commission && insert.IsLabelled)
            {
                _labeller.Add(insert.Slot, insert.Module);
            }
        }

        Board.Apply(happening);
    }

    private void Guard(Action listeners)
    {
        try
        {
            listeners();
        }
        catch (Exception failure)
        {
            Fail(failure);
        }
    }

    /// <summary>Listeners run inside the firmware's calls, which must not take their exceptions for its own.</summary>
    private void Fail(Exception failure) => _failure ??= ExceptionDispatchInfo.Capture(failure);
}
