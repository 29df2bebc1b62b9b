namespace NanoBms.Core.Gauges;

/// <summary>The pieces of a gauge's look at the voltage, in their order. One is done in a turn, so that no tick is long.</summary>
internal enum Chore
{
    None,
    Bound,
    Place,

    // Only when a module has joined
    Recognise,
    AllowForAbsence,

    Judge,
    WatchRest,
    LearnUnder,
    LearnOver,
}

/// <summary>Why a gauge looks at the voltage.</summary>
internal enum Look
{
    Routine,

    /// <summary>A module that it knows nothing of has joined.</summary>
    First,

    /// <summary>A module has joined that may be the one that it remembers.</summary>
    Again,
}
