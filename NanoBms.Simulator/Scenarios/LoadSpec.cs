namespace NanoBms.Simulator.Scenarios;

/// <summary>What draws from the load's terminals.</summary>
internal abstract record LoadSpec
{
    /// <summary>Its input capacitor, empty when it is plugged in.</summary>
    public double Farads { get; init; }

    /// <summary>It switches itself on at this voltage.</summary>
    public double OnVolts { get; init; }

    /// <summary>It switches itself off under this voltage.</summary>
    public double OffVolts { get; init; }

    /// <summary>Above zero, its draw swings as a sine between nothing and twice the mean.</summary>
    public double RippleHertz { get; init; }
}

internal sealed record NoLoad : LoadSpec;

internal sealed record ResistorLoad(double Ohms) : LoadSpec;

/// <summary>Negative amps feed the bus.</summary>
internal sealed record CurrentLoad(double Amps) : LoadSpec;

internal sealed record PowerLoad(double Watts) : LoadSpec;

/// <summary>A current that follows a profile, whose time 0 is the event's time. It holds its first and last values outside.</summary>
/// <param name="Seconds">Never falling; two equal times make a step.</param>
internal sealed record ProfileLoad(double[] Seconds, double[] Amps, double Scale) : LoadSpec
{
    /// <summary>What a plot's key calls it.</summary>
    public string Name { get; init; } = "profile";
}
