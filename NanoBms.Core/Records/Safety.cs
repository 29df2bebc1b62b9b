namespace NanoBms.Core.Records;

/// <summary>The faults of one place: a slot, the charger or the pack. Written by Protect.</summary>
internal class Faults
{
    public Fault Active;

    /// <summary>Of those, the ones that wait for `clear`.</summary>
    public Fault Latched;

    /// <summary>And the ones that have used up their retries, and wait for an hour without their cause.</summary>
    public Fault Paused;

    public Reaction Reactions;

    /// <summary>Those that stand, or have stood since the last ten quiet minutes.</summary>
    public Fault Recent;

    /// <summary>Rows that never fire. Only tests set this, to show that their checks can fail.</summary>
    public Fault Muted = Fault.None;
}

/// <summary>Written by Protect.</summary>
internal sealed class SlotSafety : Faults
{
    /// <summary>Its current does not answer its duty, so its input may be only the stage's capacitor.</summary>
    public bool IsStalling;

    /// <summary>It must stop at once, and stay off until the cause is known.</summary>
    public bool HasStalled;

    /// <summary>It should leave, be checked, and join again.</summary>
    public bool WantsRecheck;

    // How often the module's own BMS has blocked the current
    public int ChargeRefusals;
    public int DischargeRefusals;
}

/// <summary>Written by Protect.</summary>
internal sealed class PackSafety : Faults
{
    /// <summary>Counts every change in what a fault forbids, anywhere.</summary>
    public int Revision;

    /// <summary>Whether this tick's readings are whole and agree. The duties hold while they do not.</summary>
    public bool IsTrusted;

    public bool IsArmed;

    /// <summary>A stage that is to be nudged in this tick, to see whether its module answers.</summary>
    public Slot? Doubted;
}
