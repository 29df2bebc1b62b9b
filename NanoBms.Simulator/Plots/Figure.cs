namespace NanoBms.Simulator.Plots;

/// <summary>What a plot shows, apart from how it is drawn.</summary>
/// <param name="Rows">Of one or two panels each.</param>
internal sealed record Figure(string Title, string Subtitle, double StartSeconds, double EndSeconds, IReadOnlyList<Panel[]> Rows)
{
    /// <summary>What the legend calls a slot, counted from 1.</summary>
    public Func<int, string> NameOfSlot { get; init; } = slot => $"Slot {slot}";

    public IReadOnlyList<Mark> Marks { get; init; } = [];

    /// <summary>Of the time axes and the key.</summary>
    public (double Seconds, string Name) TimeUnit => (EndSeconds - StartSeconds) switch
    {
        <= 1800 => (1, "s"),
        <= 3 * 3600 => (60, "min"),
        <= 4 * 86_400 => (3600, "h"),
        _ => (86_400, "days"),
    };
}

/// <summary>A moment that every panel marks with a numbered line, and that the key under them explains.</summary>
internal sealed record Mark(double Seconds, string Text);

internal sealed record Panel(string Title, string Unit, IReadOnlyList<Curve> Curves)
{
    /// <summary>What the values are multiplied by to be in <see cref="Unit"/>.</summary>
    public double Factor { get; init; } = 1;

    /// <summary>The least span of the axis, so that noise does not fill the panel.</summary>
    public double MinSpan { get; init; }

    /// <summary>The values that the axis covers; by default the curves' own.</summary>
    public (double Min, double Max) Range { get; init; } =
        (Curves.Select(curve => curve.Series.Min).DefaultIfEmpty(double.PositiveInfinity).Min(),
            Curves.Select(curve => curve.Series.Max).DefaultIfEmpty(double.NegativeInfinity).Max());

    public bool IsEmpty => Curves.All(curve => curve.Series.IsEmpty);

    public Panel Including(double min, double max) => this with { Range = (Math.Min(Range.Min, min), Math.Max(Range.Max, max)) };
}

/// <param name="Slot">From 1; 0 is the bus. <see cref="Source"/> and <see cref="Load"/> follow the slots.</param>
internal sealed record Curve(int Slot, Series Series, bool IsDashed = false)
{
    public const int Source = 4;
    public const int Load = 5;
}
