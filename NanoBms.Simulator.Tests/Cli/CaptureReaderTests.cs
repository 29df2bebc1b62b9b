using NanoBms.Simulator.Input.Captures;

namespace NanoBms.Simulator.Tests.Cli;

[TestClass]
public sealed class CaptureReaderTests : IDisposable
{
    private const string Values = "12.80,3.000,1.500,13.20,0.970,0.800,-0.250,13.10,0.980,0.600,0.000,,0.000,";

    private static readonly string Header = string.Join(',', TelemetryRow.CommonNames);

    private readonly Workspace _files = new();
    private readonly CaptureReader _reader = new();

    public void Dispose() => _files.Dispose();

    [TestMethod]
    [DataRow("")]
    [DataRow("> ")]
    [DataRow("14:03:22.118 -> ")]
    [DataRow("[2024-05-01 14:03:22.118] ")]
    [DataRow("[14:03:22,118] ")]
    [DataRow("2024-05-01T14:03:22.118Z,")]
    [DataRow("14:03:22\t")]
    [DataRow("\e[0;32m\e[K")]
    [DataRow("x\b \b")]
    public void WhatATerminalPutsBeforeEachLineIsIgnored(string prefix)
    {
        AssertRowsAt([1, 2], Read($"{prefix}{Header}\n{prefix}1.00,{Values}\n{prefix}2.00,{Values}\n"));
        Assert.AreEqual(0, _reader.SkippedLines);
    }

    [TestMethod]
    public void EveryEncodingAndLineEndGivesTheSameRows()
    {
        foreach ((string _, byte[] bytes) in Saved.InEveryForm($"ÿø boot\n{Header}\n1.00,{Values}\n2.00,{Values}"))
        {
            AssertRowsAt([1, 2], [.. new CaptureReader().Read(_files.Write("c.log", bytes), CancellationToken.None)]);
        }
    }

    [TestMethod]
    public void ALongCaptureGivesEachRowOnce()
    {
        double[] seconds = [.. Enumerable.Range(0, 2500).Select(i => (double)i)];

        AssertRowsAt(seconds, Read(string.Concat(seconds.Select(time => $"{time},{Values}\n"))));
        Assert.AreEqual(0, _reader.SkippedLines);
    }

    [TestMethod]
    public void ACaptureThatBeganAfterTheHeaderIsRead() => AssertRowsAt([1, 2], Read($"0.980,0.600,0.000,,0.000,\n1.00,{Values}\n2.00,{Values}\n"));

    [TestMethod]
    public void ACaptureThatASpreadsheetSavedAgainIsRead()
    {
        static string InGerman(string text) => text.Replace(',', ';').Replace('.', ',');

        AssertRowsAt([999, 1000], Read($"{InGerman(Header)}\n999,00;{InGerman(Values)}\n1.000,00;{InGerman(Values)}"));
        AssertRowsAt([999, 1000], Read($"{Header}\n999.00,{Values}\n\"1,000.00\",{Values}"));
    }

    [TestMethod]
    public void BrokenRowsAndRepliesAreSkippedAndCounted()
    {
        List<(double, TelemetryRow)> rows = Read($"""
            =~=~= PuTTY log 2024.05.01 14:03:22 =~=~=
            stream 1
            ok
            {Header}
            101.00,{Values}
            102.00,12.80,3.0
            103.00,{Values}
            4.00,{Values}
            105.00,{Values}
            106.00,{Values.Replace("12.80", "1280")}

            107.00,{Values}108.00,{Values}
            109.00,{Values}
            """);

        AssertRowsAt([101, 103, 105, 109], rows);
        Assert.AreEqual((7L, 0, "102.00,12.80,3.0"), (_reader.SkippedLines, _reader.Restarts, _reader.FirstBrokenRow));
    }

    [TestMethod]
    public void TimeRunsOnThroughARestartWithABreakInTheLines()
    {
        List<(double Seconds, TelemetryRow Row)> rows = Read($"50,{Values}\n51,{Values}\n2,{Values}\n3,{Values}\n");

        AssertRowsAt([50, 51, 53, 54], [.. rows.Where(row => row.Row is not null)]);
        Assert.IsNull(rows[2].Row);
        Assert.AreEqual(1, _reader.Restarts);
    }

    private static void AssertRowsAt(double[] seconds, List<(double Seconds, TelemetryRow Row)> rows)
    {
        CollectionAssert.AreEqual(seconds, rows.Select(row => row.Seconds).ToArray());
        foreach ((_, TelemetryRow row) in rows)
        {
            Assert.AreEqual((12.8, 3.0, -0.25, 13.1, 0.98, 0.6, double.NaN), (row.BusVolts, row.BusAmps, row.Amps(1), row.Volts(1), row.Duty(1), row.Soc(1), row.Soc(2)));
        }
    }

    private List<(double Seconds, TelemetryRow Row)> Read(string text) => [.. _reader.Read(_files.Write("c.log", text), CancellationToken.None)];
}
