using System.Xml.Linq;
using NanoBms.Simulator.Input.Captures;
using NanoBms.Simulator.Plots;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;
using SkiaSharp;

namespace NanoBms.Simulator.Tests.Cli;

[TestClass]
public sealed class PlotTests : IDisposable
{
    private const string Load = "[[event]]\nat_s = 0\nload = { amps = 3 }\n";

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [TestMethod]
    public void APngShowsTheModulesThatAreThereAndItsTitle()
    {
        Workspace.Run("run", _files.Scenario("duration_s = 12", Workspace.Module + Load), "--plot", _files["p.PNG"]).Succeeded();

        using SKBitmap picture = SKBitmap.Decode(_files["p.PNG"]);
        SKColor[] pixels = picture.Pixels;
        int heading = picture.Width * 70;
        int PixelsOf(int slot) => pixels.Skip(heading).Count(PanelPlot.ColorOf(slot).ToSKColor().Equals);
        Assert.IsGreaterThan(500, PixelsOf(1));
        Assert.IsGreaterThan(500, PixelsOf(2));
        Assert.AreEqual(0, PixelsOf(3));
        Assert.Contains(PanelPlot.Ink.ToSKColor(), pixels.Take(heading));
    }

    [TestMethod]
    public void ARunThatMovesChargeShowsTrueAndEstimatedSocBesideDirectWiring()
    {
        string small = Workspace.Module.Replace("capacity_ah = 20", "capacity_ah = 1");
        Workspace.Run("run", _files.Write("a&b.toml", $"duration_s = 60\n{small}{Load}"), "--plot", _files["p.svg"]).Succeeded();

        string[] texts = SvgTexts();
        Assert.Contains("a&b", texts);
        Assert.Contains(text => text.StartsWith("Module currents wired straight together", StringComparison.Ordinal), texts);
        Assert.Contains(text => text.Contains("dashed: its estimate", StringComparison.Ordinal), texts);
    }

    [TestMethod]
    [DataRow("equal", true)]
    [DataRow("energy", false)]
    public void OnlyEqualCurrentsAreSaidToOverlap(string policy, bool overlap)
    {
        // Between stiffer modules, one step of the duty would part the lines.
        string larger = Workspace.Module.Replace("ohms = 0.05", "ohms = 0.3");
        string modules = larger + larger.Replace("capacity_ah = 20", "capacity_ah = 10");
        string scenario = _files.Write("s.toml", $"duration_s = 400\nsensors = \"ideal\"\nsetup = [\"set policy {policy}\"]\n{modules}{Load}");
        Workspace.Run("run", scenario, "--plot", _files["p.svg"]).Succeeded();

        Assert.Contains("Slot 2: LFP 10 Ah, 300 m\u03A9", SvgTexts());
        Assert.AreEqual(overlap, SvgTexts().Any(text => text.Contains("the lines overlap", StringComparison.Ordinal)));
    }

    [TestMethod]
    public void APlotShowsTheSourceAndTheLoadAndNamesTheEvents()
    {
        const string Events = "[[event]]\nat_s = 6\ncharger = { voc = 22, vmp = 18, isc = 3, imp = 2.8 }\nconsole = \"<b>\\u0007\"";
        Workspace.Run("run", _files.Scenario("duration_s = 12", Load + Events), "--plot", _files["p.svg"]).Succeeded();

        CollectionAssert.IsSubsetOf(new[] { "Source", "Load", "Voltage at the terminals, V", "0 s: load 3 A", "6 s: panel 50 W; \"<b>?\"" }, SvgTexts());
    }

    [TestMethod]
    public void AmongTooManyEventsTheLoadsGoUnmarked()
    {
        Scenario scenario = Modules.ThreeLfp(1000, [.. Enumerable.Range(0, 1000).Select(second => At.Amps(second, 1)), new RemoveEvent(500, 2)]);

        Assert.AreEqual(new Mark(500, "slot 2 pulled"), EventMarks.Of(scenario).Single());
    }

    [TestMethod]
    public void ARunWithoutModulesStillHasAPlot()
    {
        Workspace.Run("run", _files.Write("s.toml", "duration_s = 0.01"), "--plot", _files["p.svg"]).Succeeded();

        Assert.Contains("Bus current, A", SvgTexts());
    }

    [TestMethod]
    public void TheFirmwaresOwnStreamIsPlotted()
    {
        string scenario = _files.Scenario("duration_s = 14", Load + "[[event]]\nat_s = 4\nconsole = \"stream 2\"\n[[event]]\nat_s = 9\nconsole = \"status\"");
        Workspace.Run("run", scenario, "--transcript", _files["c.log"]).Succeeded();
        string[] lines = [.. File.ReadLines(_files["c.log"]).Where(line => line.Length > 0)];
        int rows = lines.Count(line => line.Count(','.Equals) == TelemetryRow.Names.Count - 1) - 1;

        Outcome plot = Workspace.Run("plot", _files["c.log"], "--plot", _files["p.svg"]).Succeeded();

        Assert.Contains(string.Join(',', TelemetryRow.Names), lines);
        Assert.IsInRange(15, 21, rows, "ten seconds at 2 Hz, less the pause for the reply");
        Assert.Contains($"Plotted {rows} rows", plot.Out);
        Assert.Contains($"skipped {lines.Length - rows - 1} lines", plot.Out);
        Assert.Contains("Module voltages, V", SvgTexts());

        // A log that began after the header.
        _files.Write("late.log", string.Join('\n', lines.Where(line => !line.StartsWith("time_s", StringComparison.Ordinal))));
        Assert.Contains($"Plotted {rows} rows", Workspace.Run("plot", _files["late.log"], "--plot", _files["p.svg"]).Succeeded().Out);
    }

    [TestMethod]
    [DataRow("status\nok\n", "found no telemetry")]
    [DataRow("1 s,12.8 V,3 A,1 A\n", "\"1 s,12.8 V,3 A,1 A\" should hold")]
    public void ACaptureWithoutRowsIsRefused(string text, string message)
    {
        Workspace.Run("plot", _files.Write("c.log", text), "--plot", _files["p.png"]).WasRefused("c.log", message);

        CollectionAssert.AreEqual(new[] { "c.log" }, _files.FileNames);
    }

    private string[] SvgTexts() => [.. XElement.Load(_files["p.svg"]).Descendants().Where(node => node.Name.LocalName == "text").Select(node => node.Value)];
}
