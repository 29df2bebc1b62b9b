namespace NanoBms.Simulator.Scenarios;

/// <summary>What is plugged into the charger input.</summary>
internal abstract record SourceSpec
{
    /// <summary>Plugged in the wrong way round.</summary>
    public bool Reversed { get; init; }
}

/// <summary>Constant current, then constant voltage, never sinking.</summary>
internal sealed record ChargerSpec(double Amps, double Volts) : SourceSpec
{
    /// <summary>Its cable.</summary>
    public double Ohms { get; init; }

    /// <summary>Asked for more than its amps, it switches off for a second, as a laptop brick does.</summary>
    public bool Hiccup { get; init; }
}

/// <summary>A solar panel by its label, which holds at 1000 W/m²: open-circuit volts, volts at the best point, short-circuit amps, amps at the best point.</summary>
internal sealed record PanelSpec(double Voc, double Vmp, double Isc, double Imp) : SourceSpec;
