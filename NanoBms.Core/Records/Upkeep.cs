namespace NanoBms.Core.Records;

/// <summary>What the drive held. Written by Storage.</summary>
internal sealed class StoredHealth
{
    /// <summary>There are copies of the settings, and none is sound.</summary>
    public bool AreSettingsDamaged;

    /// <summary>How many stored values this firmware does not allow. They took their defaults.</summary>
    public int RefusedSettings;
}

/// <summary>How the last runs of the firmware ended. Written by Lifecycle.</summary>
internal sealed class RunHistory
{
    public const int FailedRunsAllowed = 3;

    /// <summary>Crashes and hangs in a row.</summary>
    public int FailedRuns;

    /// <summary>Set for a restart that the user did not ask for, which must not undo an order.</summary>
    public bool KeepsOrders;

    public bool HasFailedTooOften => FailedRuns > FailedRunsAllowed;
}
