using NanoBms.Core.Records;

namespace NanoBms.Core.Protect;

/// <summary>Applies the <see cref="FaultTable"/> to the symptoms of one place: a slot, the charger or the pack.</summary>
internal sealed class FaultTimers(Pack pack, Faults faults, int place)
{
    public const int PauseMs = 3_600_000;

    // After this long without a fault, the retries are whole again.
    private const int ForgiveMs = 600_000;

    private readonly Pack _pack = pack;
    private readonly Faults _faults = faults;
    private readonly int _place = place;

    // Each times the debounce while its fault is not active, and the hold while it is.
    private readonly int[] _timersMs = new int[FaultTable.Rows];
    private readonly byte[] _trips = new byte[FaultTable.Rows];
    private int _quietMs;

    /// <summary>The symptoms that are being debounced.</summary>
    public Fault Rising;

    /// <summary>Times the symptoms among <paramref name="watched"/>. Each fault must be watched at one rate only.</summary>
    public void Detect(Fault watched, Fault symptoms, int elapsedMs)
    {
        Fault wasRising = Rising;
        Fault rest = symptoms & ~(_faults.Active | _faults.Muted);
        Rising = (wasRising & ~watched) | rest;
        while (rest != Fault.None)
        {
            int row = FaultTable.FirstRowOf(rest);
            Fault fault = (Fault)(1 << row);
            rest &= ~fault;
            _timersMs[row] = ((wasRising & fault) != 0 ? _timersMs[row] : 0) + elapsedMs;
            if (_timersMs[row] >= FaultTable.Row(row).DebounceMs)
            {
                Raise(fault);
            }
        }
    }

    /// <summary>Trips one fault, without its debounce.</summary>
    public void Raise(Fault fault)
    {
        Faults faults = _faults;
        if (((faults.Active | faults.Muted) & fault) != 0)
        {
            return;
        }

        int row = FaultTable.FirstRowOf(fault);
        FaultRule rule = FaultTable.Row(row);
        bool isSpent = _trips[row] >= rule.Retries;
        _trips[row] = (byte)(isSpent ? rule.Retries + 1 : _trips[row] + 1);
        _timersMs[row] = 0;
        faults.Recent |= fault;
        Rising &= ~fault;
        faults.Active |= fault;
        faults.Reactions |= rule.Reaction;
        _pack.Safety.Revision++;

        EventKind kind = !isSpent || rule.Repeats == Repeats.BackOff ? EventKind.Fault : rule.Repeats == Repeats.Latch ? EventKind.FaultLatched : EventKind.FaultPaused;
        faults.Latched |= kind == EventKind.FaultLatched ? fault : Fault.None;
        faults.Paused |= kind == EventKind.FaultPaused ? fault : Fault.None;
        _pack.Events.Post(kind, _place, rule.Name);
    }

    /// <summary>Ends the faults whose symptoms have been gone for long enough. Call once a round, with all that was seen in it.</summary>
    public void Recover(Fault symptoms, int elapsedMs)
    {
        if (_faults.Recent == Fault.None)
        {
            return;
        }

        Faults faults = _faults;
        for (Fault rest = faults.Active & ~faults.Latched; rest != Fault.None;)
        {
            int row = FaultTable.FirstRowOf(rest);
            Fault fault = (Fault)(1 << row);
            rest &= ~fault;
            _timersMs[row] = (symptoms & fault) != 0 ? 0 : _timersMs[row] + elapsedMs;
            if (_timersMs[row] > 0 && _timersMs[row] >= HoldMs(row))
            {
                End(fault);
                _quietMs = 0;
                _pack.Events.Post(EventKind.FaultCleared, _place, FaultTable.Row(row).Name);
            }
        }

        _quietMs = faults.Recent == faults.Active ? 0 : _quietMs + elapsedMs;
        if (_quietMs >= ForgiveMs)
        {
            Clear(~faults.Active);
        }
    }

    /// <summary>Forgets these faults and their retries. One whose cause is still there comes back.</summary>
    public void Clear(Fault faults)
    {
        for (Fault rest = _faults.Recent & faults; rest != Fault.None;)
        {
            int row = FaultTable.FirstRowOf(rest);
            rest &= ~(Fault)(1 << row);
            _trips[row] = 0;
        }

        _faults.Recent &= ~faults;
        if ((_faults.Active & faults) != 0)
        {
            End(faults);
        }
    }

    private int HoldMs(int row)
    {
        FaultRule rule = FaultTable.Row(row);
        return rule.Repeats == Repeats.BackOff ? rule.HoldMs << (_trips[row] - 1) : _trips[row] > rule.Retries ? PauseMs : rule.HoldMs;
    }

    private void End(Fault ended)
    {
        Faults faults = _faults;
        faults.Active &= ~ended;
        faults.Latched &= ~ended;
        faults.Paused &= ~ended;
        faults.Reactions = Reaction.None;
        for (Fault rest = faults.Active; rest != Fault.None;)
        {
            int row = FaultTable.FirstRowOf(rest);
            rest &= ~(Fault)(1 << row);
            faults.Reactions |= FaultTable.Row(row).Reaction;
        }

        _pack.Safety.Revision++;
    }
}
