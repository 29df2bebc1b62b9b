namespace NanoBms.Simulator.Circuit;

/// <summary>A point in the cycle of a load's ripple at which the circuit is solved, and what it counts for.</summary>
/// <param name="Sine">Where the load's draw stands, from -1 for nothing to 1 for twice its mean.</param>
internal readonly record struct Phase(double Sine, double MeanWeight, bool IsFirst)
{
    /// <summary>The only point, where nothing ripples.</summary>
    public static Phase Steady => new(0, 1, IsFirst: true);

    // A parabola through these three has, over a cycle, the mean that their weights give.
    public static Phase Trough => new(-1, 0.25, IsFirst: true);

    public static Phase Peak => new(1, 0.25, IsFirst: false);

    public static Phase Middle => new(0, 0.5, IsFirst: false);
}

/// <summary>A voltage or a current: its mean, and how far it is from that while the load's ripple is at its peak.</summary>
internal readonly record struct Wave(double Mean, double Swing = 0)
{
    public double AtPeak => Mean + Swing;

    /// <summary>Takes in the value at one more point of the cycle.</summary>
    public Wave With(double value, Phase phase) => phase.IsFirst
        ? new(phase.MeanWeight * value, 0.5 * phase.Sine * value)
        : new(Mean + (phase.MeanWeight * value), Swing + (0.5 * phase.Sine * value));
}
