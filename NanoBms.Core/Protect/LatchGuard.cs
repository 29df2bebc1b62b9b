using NanoBms.Core.Ports;
using NanoBms.Core.Records;

namespace NanoBms.Core.Protect;

/// <summary>Watches the reference board's hardware latch, and arms it when the pack may run.</summary>
internal sealed class LatchGuard(Pack pack, IPowerOutputs outputs)
{
    // The latch refuses to arm until it has seen a run of heartbeats.
    private const int BeatsBeforeArming = 14;
    private const int BrokenRunMs = 600;

    private readonly Pack _pack = pack;
    private readonly PackSafety _safety = pack.Safety;
    private readonly IPowerOutputs _outputs = outputs;
    private int _beats;

    public Fault Check(int elapsedMs)
    {
        if (!_safety.IsArmed)
        {
            TryToArm(elapsedMs);
        }
        else if (_outputs.IsLatchTripped())
        {
            _safety.IsArmed = false;
            _beats = 0;
            return _pack.Config.Board.IsReference ? Fault.Latch : Fault.None;
        }

        return Fault.None;
    }

    private void TryToArm(int elapsedMs)
    {
        Pack pack = _pack;
        _beats = elapsedMs > BrokenRunMs || !pack.Config.Board.IsReference ? 0 : _beats + 1;

        // On revision A, the pins of revision B would work other switches.
        bool isRightBoard = !pack.Config.Board.HasChargerAndLoad || pack.Charger.Source.IsFitted;
        if (_beats >= BeatsBeforeArming && isRightBoard && (_safety.Reactions & Reaction.Stop) == 0 && !pack.Bus.IsJammed)
        {
            _outputs.ArmLatch();
            _safety.IsArmed = true;
        }
    }
}
