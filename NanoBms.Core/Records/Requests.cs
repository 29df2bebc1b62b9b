namespace NanoBms.Core.Records;

/// <summary>What the user and the board's own upkeep ask of the pack. Written by Orders; each owner acts on its part.</summary>
internal sealed class PackOrders
{
    /// <summary>Counts every change, here and in the slots' orders.</summary>
    public int Revision;

    public bool IsStopAsked;

    /// <summary>A blank board stays off while it is being set up, not only until its first label.</summary>
    public bool AwaitsSetup;

    /// <summary>For a restart, or to spare an empty module.</summary>
    public bool IsShuttingDown;

    /// <summary>For storage.</summary>
    public bool IsOffAsked;

    public bool IsLoadOffAsked;
    public bool IsRebootAsked;

    /// <summary>When a setting was last typed, whether that changed it or not.</summary>
    public long TypedAtMs = -60_000;

    /// <summary>How often the faults have been cleared.</summary>
    public int Clears;

    public bool IsHeldOff => IsStopAsked || AwaitsSetup || IsShuttingDown || IsOffAsked;
}

/// <summary>Written by Orders.</summary>
internal sealed class SlotOrders
{
    public const int NoModule = -1;

    /// <summary>The module to eject, by its <see cref="ModuleReading.Removals"/>.</summary>
    public int EjectedModule = NoModule;

    // Another label was typed while it ran. That puts the one that it had, by its number, in doubt for a while.
    public int DisputedLabel = -1;
    public long DisputedUntilMs;

    public float GivenSoc;
    public int SocsGiven;
}

/// <summary>An uneven sharing that takes the policy's place while the sensors are matched. Written by Calibration.</summary>
internal sealed class SharingTrial
{
    /// <summary>Null while there is no trial.</summary>
    public Slot? OddOne;

    /// <summary>Whether that slot is to carry next to nothing, rather than nearly all.</summary>
    public bool IsSpared;
}
