using NanoBms.Simulator.Input;
using ScottPlot;
using SkiaSharp;

namespace NanoBms.Simulator.Plots;

/// <summary>Lays out a figure: a heading with the legend, and under it the rows of panels.</summary>
internal sealed class FigurePainter(Figure figure)
{
    private const float Width = 1200;
    private const float HeadingHeight = 66;
    private const float RowHeight = 282;
    private const float TitleBaseline = 32;
    private const float SubtitleBaseline = 52;
    private const float KeyLineHeight = 17;
    private const int KeyColumns = 2;
    private const int LongestKeyText = 80;

    public SKSize Size => new(Width, KeyTop + (KeyLines == 0 ? 0 : (KeyLines + 1) * KeyLineHeight));

    private float KeyTop => HeadingHeight + (figure.Rows.Count * RowHeight);

    private int KeyLines => (figure.Marks.Count + KeyColumns - 1) / KeyColumns;

    public void Paint(SKCanvas canvas)
    {
        PlotFont.MakeDefault();
        using SKPaint white = new() { Color = SKColors.White };
        canvas.DrawRect(SKRect.Create(Size), white);
        PaintTitle(canvas);
        int[] slots = [.. figure.Rows.SelectMany(row => row).SelectMany(panel => panel.Curves).Select(curve => curve.Slot).Distinct()];
        PaintLegend(canvas, slots.Where(slot => slot >= Curve.Source), TitleBaseline);
        PaintLegend(canvas, slots.Where(slot => slot is > 0 and < Curve.Source), SubtitleBaseline);
        PaintKey(canvas);
        for (int row = 0; row < figure.Rows.Count; row++)
        {
            Panel[] panels = figure.Rows[row];
            for (int column = 0; column < panels.Length; column++)
            {
                float width = Width / panels.Length;
                canvas.Save();
                canvas.Translate(column * width, HeadingHeight + (row * RowHeight));
                PaintText(canvas, $"{panels[column].Title}, {panels[column].Unit}", PanelPlot.Padding.Left, 22, PlotFont.Bold, 14, PanelPlot.Ink);
                using Plot plot = PanelPlot.Create(panels[column], figure);
                Render(plot, canvas, new PixelRect(0, width, RowHeight, 0));
                PaintMarks(canvas, width);
                canvas.Restore();
            }
        }
    }

    // A plot's first rendering draws everything twice, which would darken the bands and double an SVG.
    private static void Render(Plot plot, SKCanvas canvas, PixelRect area)
    {
        using SKNoDrawCanvas rehearsal = new((int)area.Width, (int)area.Height);
        plot.Render(rehearsal, area);
        plot.Render(canvas, area);
    }

    private static SKFont FontOf(SKTypeface typeface, float size) =>
        new(typeface, size) { Subpixel = true, Hinting = SKFontHinting.None, LinearMetrics = true };

    private static void PaintText(SKCanvas canvas, string text, float x, float y, SKTypeface typeface, float size, Color color)
    {
        using SKFont font = FontOf(typeface, size);
        using SKPaint paint = new() { Color = color.ToSKColor(), IsAntialias = true };
        canvas.DrawText(text, x, y, font, paint);
    }

    // A letter that the font lacks would reach the SVG as a NUL.
    private static string Drawable(string text, int length) => string.Concat(Wording.Printable(Wording.Shorten(text, length)).EnumerateRunes()
        .Select(rune => rune.IsBmp && PlotFont.Bold.ContainsGlyph(rune.Value) ? rune.ToString() : "?"));

    private void PaintMarks(SKCanvas canvas, float width)
    {
        const float FontSize = 10;

        using SKFont font = FontOf(PlotFont.Regular, FontSize);
        using SKPaint line = new() { Color = PanelPlot.FaintInk.WithAlpha(0.35).ToSKColor(), StrokeWidth = 1 };
        PixelPadding padding = PanelPlot.Padding;
        foreach ((int index, Mark mark) in figure.Marks.Index())
        {
            float x = float.Lerp(padding.Left, width - padding.Right, (float)((mark.Seconds - figure.StartSeconds) / (figure.EndSeconds - figure.StartSeconds)));
            canvas.DrawLine(x, padding.Top - 3, x, RowHeight - padding.Bottom, line);
            PaintText(canvas, $"{index + 1}", x - (font.MeasureText($"{index + 1}") / 2), padding.Top - 6, PlotFont.Regular, FontSize, PanelPlot.FaintInk);
        }
    }

    private void PaintKey(SKCanvas canvas)
    {
        foreach ((int index, Mark mark) in figure.Marks.Index())
        {
            float x = PanelPlot.Padding.Left + (index / KeyLines * (Width / KeyColumns));
            float y = KeyTop + (((index % KeyLines) + 1) * KeyLineHeight);
            PaintText(canvas, $"{index + 1}", x, y, PlotFont.Bold, 12, PanelPlot.FaintInk);
            PaintText(canvas, Drawable($"{mark.Seconds / figure.TimeUnit.Seconds:0.##} {figure.TimeUnit.Name}: {mark.Text}", LongestKeyText), x + 22, y, PlotFont.Regular, 12, PanelPlot.Ink);
        }
    }

    private void PaintTitle(SKCanvas canvas)
    {
        PaintText(canvas, Drawable(figure.Title, 36), PanelPlot.Padding.Left, TitleBaseline, PlotFont.Bold, 20, PanelPlot.Ink);
        PaintText(canvas, figure.Subtitle, PanelPlot.Padding.Left, SubtitleBaseline, PlotFont.Regular, 13, PanelPlot.FaintInk);
    }

    private void PaintLegend(SKCanvas canvas, IEnumerable<int> slots, float baseline)
    {
        const float KeyWidth = 20;
        const float Gap = 6;
        const float Spacing = 22;
        const float FontSize = 13;

        using SKFont font = FontOf(PlotFont.Regular, FontSize);
        float x = Width - PanelPlot.Padding.Right;
        foreach (int slot in slots.OrderDescending())
        {
            string name = slot switch { Curve.Source => "Source", Curve.Load => "Load", _ => figure.NameOfSlot(slot) };
            x -= font.MeasureText(name);
            PaintText(canvas, name, x, baseline, PlotFont.Regular, FontSize, PanelPlot.Ink);
            x -= Gap + KeyWidth;
            using SKPaint key = new() { Color = PanelPlot.ColorOf(slot).ToSKColor() };
            canvas.DrawRect(x, baseline - 7, KeyWidth, 4, key);
            x -= Spacing;
        }
    }
}
