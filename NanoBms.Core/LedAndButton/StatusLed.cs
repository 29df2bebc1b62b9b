using NanoBms.Core.Ports;
using NanoBms.Core.Records;

namespace NanoBms.Core.LedAndButton;

/// <summary>Modbus reports these numbers.</summary>
internal enum PackCondition
{
    Running,
    Charging,
    RunningWithFault,
    Off,
    OffWithFault,
    NotConfigured,
}

/// <summary>Blinks the pack's condition.</summary>
internal sealed class StatusLed(Pack pack, ISystem system)
{
    public const int Steps = 12;
    public const int StepMs = 160;

    private const float ChargingNoises = 10f;

    private readonly Pack _pack = pack;
    private readonly ISystem _system = system;
    private int _pattern;

    public PackCondition Condition = PackCondition.Off;
    public bool IsLit;

    /// <summary>Call about twice a second.</summary>
    public void Poll()
    {
        Pack pack = _pack;
        Condition = pack.Outputs.IsLive
            ? pack.HasFault ? PackCondition.RunningWithFault : pack.Bus.ModuleAmps < -ChargingNoises * pack.Config.Board.NoiseAmps ? PackCondition.Charging : PackCondition.Running
            : pack.HasFault ? PackCondition.OffWithFault : pack.IsSetUp ? PackCondition.Off : PackCondition.NotConfigured;
    }

    /// <summary>Shows the next step. A new condition waits for the pattern's end.</summary>
    public void Step(int step)
    {
        _pattern = step == 0 ? PatternOf(Condition) : _pattern >> 1;
        if (IsLit != ((_pattern & 1) != 0))
        {
            _system.SetLed(IsLit = !IsLit);
        }
    }

    /// <summary>One bit for each step, from the right.</summary>
    private static int PatternOf(PackCondition condition) => condition switch
    {
        PackCondition.Running => 0b0000_0000_0001,
        PackCondition.Charging => 0b0000_0000_0101,
        PackCondition.RunningWithFault => 0b0000_0001_0101,
        PackCondition.Off => 0b0000_0011_1111,
        PackCondition.OffWithFault => 0b0101_0101_0101,
        _ => 0b0001_1100_0111,
    };
}
