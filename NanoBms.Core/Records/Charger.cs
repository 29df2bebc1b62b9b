namespace NanoBms.Core.Records;

/// <summary>All that is known of the source and of the stage that draws on it, as one record for each owner.</summary>
internal sealed class Charger
{
    /// <summary>On the bus side; positive feeds the bus.</summary>
    public readonly CurrentReading Current = new();

    public readonly SourceReading Source = new();
    public readonly Faults Faults = new();
    public readonly SourceEstimate Estimate = new();
    public readonly ChargerStatus Status = new();
    public readonly ChargerPlan Plan = new();
    public readonly StageOutput Output = new();
}
