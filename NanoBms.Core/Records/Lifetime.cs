namespace NanoBms.Core.Records;

/// <summary>All that has passed through a slot, whatever modules it held. Written by Estimate.</summary>
internal sealed class Lifetime
{
    public long DischargedMicrocoulombs;
    public long ChargedMicrocoulombs;
    public long DischargedMicrojoules;
    public long ChargedMicrojoules;
}
