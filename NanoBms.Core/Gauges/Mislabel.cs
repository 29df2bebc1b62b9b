namespace NanoBms.Core.Gauges;

/// <summary>How a module has shown that it is not what its label says. The flash stores these numbers.</summary>
internal enum Mislabel
{
    None,

    /// <summary>It takes much charge where the label's cells would be all but empty: it has fewer cells.</summary>
    TooFlat,

    /// <summary>Its voltage runs away, or falls back at rest, where NMC's moves steadily: it is LFP or lead-acid.</summary>
    TooSteep,
}
