using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace NanoBms.Simulator.Plots;

/// <summary>Turns a panel into a ScottPlot plot.</summary>
internal static class PanelPlot
{
    // The bus, the slots, the source and the load, in colours that the colour-blind can tell apart.
    private static readonly Color[] SlotColors = [new("#3D4450"), new("#0072B2"), new("#F0A500"), new("#C2185B"), new("#009E73"), new("#7E57C2")];

    public static Color Ink { get; } = new("#1F2328");

    public static Color FaintInk { get; } = new("#59636E");

    public static PixelPadding Padding { get; } = new(left: 62, right: 22, bottom: 48, top: 44);

    public static Color ColorOf(int slot) => SlotColors[slot];

    public static Plot Create(Panel panel, Figure figure)
    {
        (double secondsPerUnit, string timeUnit) = figure.TimeUnit;
        Plot plot = new();
        Style(plot, $"Time, {timeUnit}");
        foreach (Curve curve in panel.Curves)
        {
            AddBand(plot, curve, secondsPerUnit, panel.Factor);
        }

        foreach (Curve curve in panel.Curves)
        {
            AddLine(plot, curve, secondsPerUnit, panel.Factor);
        }

        double middle = (panel.Range.Min + panel.Range.Max) / 2 * panel.Factor;
        double reach = 0.56 * Math.Max(panel.Range.Max - panel.Range.Min, panel.MinSpan) * panel.Factor;
        plot.Axes.SetLimits(figure.StartSeconds / secondsPerUnit, Math.Max(figure.EndSeconds, figure.StartSeconds + 0.04) / secondsPerUnit, middle - reach, middle + reach);
        return plot;
    }

    private static void Style(Plot plot, string timeLabel)
    {
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.FigureBackground.Color = Colors.Transparent;
        plot.Layout.Fixed(Padding);
        plot.Grid.MajorLineColor = new Color("#E8EBEE");
        plot.Axes.Color(FaintInk);
        plot.Axes.Top.FrameLineStyle.Width = 0;
        plot.Axes.Right.FrameLineStyle.Width = 0;
        plot.Axes.Bottom.Label.Text = timeLabel;
        plot.Axes.Bottom.Label.FontSize = 12;
        foreach (IAxis axis in (IAxis[])[plot.Axes.Left, plot.Axes.Bottom])
        {
            axis.MinorTickStyle.Length = 0;
            axis.TickGenerator = new NumericAutomatic { MinimumTickSpacing = axis == plot.Axes.Left ? 20 : 50, LabelFormatter = value => $"{Math.Round(value, 6) + 0.0:0.######}" };
        }
    }

    // The line is each bucket's mean; the band behind it reaches the extremes.
    private static void AddBand(Plot plot, Curve curve, double secondsPerUnit, double factor)
    {
        foreach (Series.Bucket[] stretch in curve.Series.Stretches().Where(stretch => stretch.Any(bucket => bucket.Max > bucket.Min)))
        {
            Polygon band = plot.Add.Polygon(
            [
                .. stretch.Select(bucket => new Coordinates(bucket.Seconds / secondsPerUnit, bucket.Max * factor)),
                .. Enumerable.Reverse(stretch).Select(bucket => new Coordinates(bucket.Seconds / secondsPerUnit, bucket.Min * factor)),
            ]);
            band.FillColor = band.LineColor = ColorOf(curve.Slot).WithAlpha(0.35);
            band.LineWidth = 0.5f;
        }
    }

    private static void AddLine(Plot plot, Curve curve, double secondsPerUnit, double factor)
    {
        foreach (Series.Bucket[] stretch in curve.Series.Stretches())
        {
            Scatter line = plot.Add.Scatter(
                Array.ConvertAll(stretch, bucket => new Coordinates(bucket.Seconds / secondsPerUnit, bucket.Mean * factor)),
                curve.IsDashed ? ColorOf(curve.Slot).Darken(0.4) : ColorOf(curve.Slot));
            line.MarkerSize = stretch.Length == 1 ? 3 : 0;

            // Equal shares lie on top of each other, so each slot's line is thinner than the one under it.
            line.LineWidth = curve.IsDashed ? 1.2f : curve.Slot switch { 1 => 4.2f, 2 => 2.5f, 3 => 1.1f, _ => 1.6f };
            line.LineStyle.Rounded = true;
            line.LinePattern = curve.IsDashed ? LinePattern.DenselyDashed : LinePattern.Solid;
        }
    }
}
