namespace NanoBms.Core.Records;

/// <summary>What one stage's pins have been set to. Written by Drive.</summary>
internal sealed class StageOutput
{
    public bool IsConnected;
    public bool IsRunning;
    public int DutyCounts;
    public float Duty;

    /// <summary>What rounding has left over, for the next tick.</summary>
    public float CarryCounts;
}

/// <summary>Written by Drive.</summary>
internal sealed class PackOutputs(int slotCount)
{
    /// <summary>The first <see cref="RunningCount"/> are the slots whose stages switch.</summary>
    public readonly Slot[] Running = new Slot[slotCount];

    public int RunningCount;

    /// <summary>Whether any stage switches, the charger's included.</summary>
    public bool IsLive;

    /// <summary>Counts the times that a stage started or stopped.</summary>
    public int Revision;

    /// <summary>The <see cref="PackStatus.Revision"/> that the switches are known to follow.</summary>
    public int SwitchedRevision = -1;

    /// <summary>When a duty last moved by more than its dither.</summary>
    public int MovedAtTick;

    public bool IsLoadOn;
    public int LoadSwitchedAtTick;

    /// <summary>How the last write to the expander ended: a <see cref="Ports.Transfer"/> result.</summary>
    public int SwitchResult;
}
