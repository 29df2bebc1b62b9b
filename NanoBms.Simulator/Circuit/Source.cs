using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Circuit;

/// <summary>A straight line of current against voltage: it gives <paramref name="Amps"/> into a short, and <paramref name="Siemens"/> less for each volt.</summary>
internal readonly record struct Tangent(double Amps, double Siemens);

/// <summary>What is plugged into the charger input, as it truly is.</summary>
internal abstract class Source(SourceSpec spec)
{
    public SourceSpec Spec { get; } = spec;

    /// <summary>With nothing drawn.</summary>
    public abstract double OpenVolts { get; }

    /// <summary>The most that it could give at any voltage.</summary>
    public abstract double BestWatts { get; }

    /// <summary>Where it limits its current, whatever its tangent says.</summary>
    public virtual double LimitAmps => double.MaxValue;

    /// <summary>When it will change by itself.</summary>
    public virtual double ChangesAtSeconds => double.PositiveInfinity;

    public static Source? Of(SourceSpec? spec) => spec switch
    {
        ChargerSpec charger => new Charger(charger),
        PanelSpec panel => new SolarPanel(panel),
        _ => null,
    };

    /// <summary>It lies on or above the source's curve at every voltage.</summary>
    public abstract Tangent TangentAt(double volts);

    /// <summary>As through a diode: never negative.</summary>
    public double AmpsAt(double volts)
    {
        if (Spec.Reversed || volts >= OpenVolts)
        {
            return 0;
        }

        Tangent tangent = TangentAt(volts);
        return Math.Min(LimitAmps, tangent.Amps - (tangent.Siemens * volts));
    }

    public abstract void MoveTo(double seconds, double sunWattsPerSquareMetre);

    /// <summary>Tells it whether it is asked for more than <see cref="LimitAmps"/>.</summary>
    public virtual void Note(double seconds, bool isOverloaded)
    {
    }
}
