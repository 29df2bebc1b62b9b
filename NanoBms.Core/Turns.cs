using NanoBms.Core.Estimate;
using NanoBms.Core.Protect;
using NanoBms.Core.Records;
using NanoBms.Core.Schedule;
using NanoBms.Core.Sense;
using NanoBms.Core.Sequence;

namespace NanoBms.Core;

/// <summary>
/// The work that needs no 25 Hz, one turn a tick, so that all ticks cost about the same. Each slot has a turn to
/// measure and a turn to act, and then the pack has two. With three slots a round takes 320 ms.
/// </summary>
internal sealed class Turns(Pack pack, SensorReader sensors, AnalogReader analog, Protection protection, PackEstimator estimator, PackSequencer sequencer, Scheduler scheduler)
{
    private readonly Slot[] _slots = pack.Slots;
    private readonly SensorReader _sensors = sensors;
    private readonly AnalogReader _analog = analog;
    private readonly DriftWatch _drift = new(pack);
    private readonly Protection _protection = protection;
    private readonly PackEstimator _estimator = estimator;
    private readonly PackSequencer _sequencer = sequencer;
    private readonly Scheduler _scheduler = scheduler;

    // The pack goes first, since its turn sets the sensors up.
    private int _turn = 2 * pack.Slots.Length;
    private int _thisRoundMs;
    private int _roundMs;
    private bool _hasWaited;

    /// <summary>Returns its <see cref="Effort"/>.</summary>
    /// <param name="elapsedMs">Since the last tick.</param>
    /// <param name="room">The effort that this tick can spare. A turn that may not fit waits, once.</param>
    /// <param name="mayWaitAgain">True in no two ticks in a row.</param>
    public int TakeNext(int elapsedMs, int room, bool mayWaitAgain)
    {
        _thisRoundMs += elapsedMs;
        if (room < Effort.LongTurn && (!_hasWaited || mayWaitAgain) && (room < Effort.ShortTurn || MayBeLong()))
        {
            _hasWaited = true;
            return 0;
        }

        int turn = _turn++;
        _hasWaited = false;
        return turn >> 1 < _slots.Length ? (turn & 1) == 0 ? Measure(turn >> 1) : Act(turn >> 1)
            : (turn & 1) == 0 ? StepPack() : WatchPack();
    }

    private bool MayBeLong() => (_turn & 1) == 1 || _turn >> 1 == _slots.Length || _estimator.Modules[_turn >> 1].IsFitting;

    private int Measure(int index)
    {
        Slot slot = _slots[index];
        _analog.Read(slot);
        bool isLong = _estimator.Modules[index].Measure(_roundMs);
        _scheduler.TakeEstimates(slot, _roundMs);
        return isLong ? Effort.LongTurn : slot.Status.State == SlotState.Joining ? Effort.Turn : Effort.ShortTurn;
    }

    private int Act(int index)
    {
        int roundMs = _roundMs;
        bool isLong = _estimator.Modules[index].Account(roundMs);
        _protection.Slots[index].Watch(roundMs);
        _sequencer.Slots[index].Step(roundMs);
        _scheduler.UpdateLimits(_slots[index], roundMs);
        return isLong ? Effort.LongTurn : Effort.Turn;
    }

    private int StepPack()
    {
        _sensors.Audit();
        _sequencer.Step();
        return _scheduler.RefreshWeights(_roundMs) ? Effort.LongTurn : Effort.Turn;
    }

    private int WatchPack()
    {
        int roundMs = _roundMs;
        _sensors.ReadSourceAndSwitches();
        _drift.Step(roundMs);
        bool isLong = _estimator.Update(roundMs);
        _protection.Watch(roundMs);
        _roundMs = _thisRoundMs;
        _thisRoundMs = _turn = 0;
        return isLong ? Effort.LongTurn : Effort.Turn;
    }
}
