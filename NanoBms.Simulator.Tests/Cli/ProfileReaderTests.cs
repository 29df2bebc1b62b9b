using NanoBms.Simulator.Input;
using NanoBms.Simulator.Input.Profiles;

namespace NanoBms.Simulator.Tests.Cli;

[TestClass]
public sealed class ProfileReaderTests
{
    [TestMethod]
    [DataRow("0,0.5\n1.5,-2.25\n1200.5,3")]
    [DataRow("time_s,amps\n0,0.5\n1.5,-2.25\n1200.5,3\n")]
    [DataRow("Zeit;Strom\n0;0,5\n1,5;-2,25\n1200,5;3")]
    [DataRow("sep=;\nt;I\n0;0,5;;\n;;;\n1,5;−2,25;;\n1.200,5;3;;")]
    [DataRow("0;0,5\n1,5;-2,25\n1\u00A0200,5;3")]
    [DataRow("0\t0,5\n1,5\t-2,25\n1200,5\t3")]
    [DataRow("Test 1 of 2\n   0    0.5\n   1.5 -2.25\n1200.5  3")]
    [DataRow("\"0\",\"0,5\"\n\"1,5\",\"-2,25\"\n\"1200,5\",\"3\"")]
    [DataRow("0, 5e-1\n1.5, -2.25\n\"1,200.5\", +3")]
    [DataRow("Trip to work\nlogged 2024-05-01\n\n# time [s],current [A]\n0,0.5\n\n# 7,7\n1.5,-2.25\n// end\n1200.5,3\n\n")]
    [DataRow("# the 5\" wheel, \"new\n0,0.5\n1.5,-2.25\n1200.5,3")]
    [DataRow("\"Trip\n0,0.5\n1.5,-2.25\n1200.5,3")]
    [DataRow("0,0.5,start\n1.5,-2.25,\"braking\n1200.5,3,end")]
    [DataRow("\"Time\n(ms)\",\"Current\n(A)\"\n0,0.5\n1500,-2.25\n1200500,3")]
    [DataRow("Current (A),Time (s)\n0.5,0\n-2.25,1.5\n3,1200.5")]
    [DataRow("n,time_s,volts,amps,note\n1,0,12,0.5,go\n2,1.5,12,-2.25,\n3,1200.5,12,3,\"a, b\"")]
    [DataRow("time_ms,current_mA\n0,500\n1500,-2250\n1200500,3000")]
    [DataRow("Time,Current\nms,mA\n0,500\n1500,-2250\n1200500,3000")]
    [DataRow("t,a\n0,0.5\nt,a\n1.5,-2.25\n1200.5,3")]
    public void EveryLayoutGivesTheSameProfile(string text)
    {
        Profile profile = ProfileReader.Parse(text, "p.csv");

        CollectionAssert.AreEqual(new[] { 0, 1.5, 1200.5 }, profile.Seconds);
        CollectionAssert.AreEqual(new[] { 0.5, -2.25, 3 }, profile.Values);
    }

    [TestMethod]
    [DataRow("time,current,temperature\n2024-05-04 07:00:00,1.0,20.1\n2024-05-04 07:01:00,5.0,20.4\n2024-05-04 07:02:00,2.0,20.9")]
    [DataRow("2024-05-04 07:00:00,1\n2024-05-04 07:01:00,5\n2024-05-04 07:02:00,2")]
    [DataRow("2024-05-04 07:00:00, 1.0\n2024-05-04 07:01:00, 5.0\n2024-05-04 07:02:00, 2.0")]
    [DataRow("time amps volts\n2024-05-04 07:00:00 1 12\n2024-05-04 07:01:00 5 12\n2024-05-04 07:02:00 2 12")]
    [DataRow("last_changed,state\n2024-10-27T02:59:00.250+02:00,1\n2024-10-27T02:00:00.250+01:00,5\n2024-10-27T01:01:00.250Z,2")]
    [DataRow("No,Time,Current (A)\n1,07:00:00,1.0\n2,07:01:00,5.0\n3,07:02:00,2.0")]
    [DataRow("time,amps\n23:59,1\n00:00,5\n00:01,2")]
    [DataRow("time,amps\n11:59:00 PM,1\n12:00:00 AM,5\n12:01:00 AM,2")]
    [DataRow("Time (mm:ss),amps\n59:00,1\n00:00,5\n01:00,2")]
    [DataRow("time,amps\n00:00.0,1\n01:00.0,5\n02:00.0,2")]
    [DataRow("Datum;Uhrzeit;Strom;U\n04.05.2024;23:59:00;1,0;12\n05.05.2024;00:00:00;5,0;12\n;00:01:00;2,0;12")]
    [DataRow("Date,Time,Amps\n5/4/24,23:59,1\n5/5/24,0:00,5\n5/5/24,0:01,2")]
    [DataRow("when,amps\n31/12/2024 23:59,1\n01/01/2025 00:00,5\n01/01/2025 00:01,2")]
    [DataRow("when,amps\n31 May 2024 23:59,1\n1 Jun 2024 00:00,5\n1 Jun 2024 00:01,2")]
    [DataRow("when,amps\n\"May 31, 2024 11:59 pm\",1\n\"June 1, 2024 12:00 am\",5\n\"June 1, 2024 12:01 am\",2")]
    [DataRow("Date,Time (s),Amps\n2024-05-04,0,1\n2024-05-04,60,5\n2024-05-04,120,2")]
    [DataRow("timestamp,amps\n1714806000,1\n1714806060,5\n1714806120,2")]
    [DataRow("timestamp,amps\n1714806000000,1\n1714806060000,5\n1714806120000,2")]
    [DataRow("uptime,amps\n25200.1,1\n25260.1,5\n25320.1,2")]
    [DataRow("time_s,current_milliamp\n0,1000\n60,5000\n120,2000")]
    [DataRow("timeMs,currentmA\n0,1000\n60000,5000\n120000,2000")]
    [DataRow("Time in minutes,Current in milli-amperes\n0,1000\n1,5000\n2,2000")]
    [DataRow("Time (min) Current (mA)\n0 1000\n1 5000\n2 2000")]
    [DataRow("# volts time current\n12 0 1\n12 60 5\n12 120 2")]
    [DataRow("Time,Bus,Load\nminutes,volts,milliamps\n0,12,1000\n1,12,5000\n2,12,2000")]
    [DataRow("Test time (min) Load current (mA)\n0 1000\n1 5000\n2 2000")]
    [DataRow("Current log, day 1\nsec,amps\n0,1\n60,5\n120,2")]
    [DataRow("Test 1 of 2\nseconds, amps, volts\n0, 1.0, 12\n60, 5.0, 12\n120, 2.0, 12")]
    [DataRow("0,1,2024-05-04\n60,5,2024-05-04\n120,2,2024-05-04")]
    [DataRow("minute,amps\n0,1\n1,5\n2,2")]
    [DataRow("Exclude,Time(s),Current(A),Mode\nNo,0,1,DCHG\nNo,60,5,DCHG\nNo,120,2,DCHG")]
    [DataRow("Step Time (s),Test Time (s),Current (A)\n0,0,1\n30,60,5\n45,120,2")]
    [DataRow("Clock,Elapsed,Current\n07:00:00,0,1\n07:01:00,60,5\n07:02:00,120,2")]
    [DataRow("current_time,Phase A voltage,Current capacity (Ah),I\n0,12,7,1\n60,12,7,5\n120,12,7,2")]
    [DataRow(",time,load\n0,0,1\n1,60,5\n2,120,2")]
    [DataRow("time,volts,amps,note\n0,,1,\n60,12,5,\n120,,2,7")]
    [DataRow("Channel,1,2\nStarted,2024-05-04,3\ntime,amps,volts\n# fridge on, lights off\n0,1,12\n60,5,12\n120,2,12")]
    [DataRow("Year,Month,Day,Hour,Minute,Amps\n2023,12,31,23,59,1\n2024,1,1,0,0,5\n2024,1,1,0,1,2")]
    [DataRow("amps;Second;Minute;Hour;DOY;Year\n1;7,5;59;23;9;2024\n5;7,5;0;0;10;2024\n2;7,5;1;0;10;2024")]
    [DataRow("Date,Hour,Minute,Amps\n2024-05-04,23,59,1\n2024-05-05,0,0,5\n2024-05-05,0,1,2")]
    [DataRow("Year,Month,Day,Hour,Minute,Amps\n2024,1,1,9.0,59.0,1\n2024,1,1,10.0,0.0,5\n2024,1,1,10.0,1.0,2\nTotal,3,3,29,60,8")]
    [DataRow("minutes,seconds,amps\n0,0,1\n1,60,5\n2,120,2")]
    [DataRow("date,time,amps\n20240504,235900,1\n20240505,000000,5\n20240505,000100,2")]
    [DataRow("time (hhmm),amps\n759,1\n800,5\n801,2")]
    [DataRow("time,amps\n20240504075900,1\n20240504080000,5\n20240504080100,2")]
    [DataRow("20240504T075900Z,1\n20240504T080000Z,5\n20240504T080100Z,2")]
    [DataRow("time,amps\n20240504:0759,1\n20240504:0800,5\n20240504:0801,2\n\namps: the fridge (12 V)\nLogger 3, 2001-2024")]
    [DataRow("time,amps\n0 days 23:59:00,1\n1 days 00:00:00,5\n1 days 00:01:00,2")]
    [DataRow("Time S,Current M A\n0,1000\n60,5000\n120,2000")]
    [DataRow("Mode,Time(s),Current(A)\nCC,0,1\nCC,60,5\nCC,120,2\nTotal,180,8")]
    [DataRow("```csv\ntime_s,amps\n0,1\n60,5\n120,2\n```")]
    public void EveryClockAndHeaderGivesTheSameProfile(string text)
    {
        Profile profile = ProfileReader.Parse(text, "p.csv").BeginningWithin(120);

        CollectionAssert.AreEqual(new[] { 0.0, 60, 120 }, profile.Seconds, profile.Account);
        CollectionAssert.AreEqual(new[] { 1.0, 5, 2 }, profile.Values, profile.Account);
    }

    [TestMethod]
    [DataRow("solar (a)")]
    [DataRow("3")]
    public void AColumnIsChosenByHeaderOrNumber(string column) => Assert.AreEqual(
        "p.csv: time from \"t\" in s, current from \"Solar (A)\" in A; 2 rows from 0 to 1.5 s",
        ProfileReader.Parse("t,Load (A),Solar (A)\n0,1,2\n1.5,1,2", "p.csv", column: column).Account);

    [TestMethod]
    [DataRow("Lod", "no column is called \"Lod\"; use \"t\", \"I\", \"I\" or \"Bus (V)\"")]
    [DataRow("I", "columns 2 and 3 are both called \"I\"")]
    [DataRow("Bus (V)", "does not hold the current")]
    public void AChoiceThatCannotBeMeantIsRefused(string column, string message) =>
        Assert.Contains(message, Assert.ThrowsExactly<InputException>(() => ProfileReader.Parse("t,I,I,Bus (V)\n0,1,2,3", "p.csv", column: column)).Message);

    [TestMethod]
    [DataRow("T (°F)", "50", "68")]
    [DataRow("temp_k", "283.15", "293.15")]
    [DataRow("celsius", "10", "20")]
    public void AnOptionalColumnsGapsHoldTheValueBefore(string header, string ten, string twenty)
    {
        Log log = ReadBatteryLog($"time_s,Cell mV,amps,charger_amps,{header}\n5000,3300,1,0,\n5001,3300,1,0,{ten}\n5002,3300,1,0,n/a\n5003,3250,1,0,{twenty}");

        CollectionAssert.AreEqual(new[] { 10.0, 10, 10, 20 }, Array.ConvertAll(log[Quantity.Celsius], celsius => Math.Round(celsius, 9)));
        Assert.AreEqual((5003.0, 3.25, 1.0), (log.Seconds[^1], log[Quantity.Volts][^1], log[Quantity.Amps][^1]));
    }

    [TestMethod]
    public void NoColumnStandsInForVoltsOrCelsius()
    {
        Assert.IsFalse(ReadBatteryLog("time_s,volts,amps,x\n0,3.3,1,20").Has(Quantity.Celsius));
        Assert.Contains("found no voltage", Assert.ThrowsExactly<InputException>(() => ReadBatteryLog("time_s,x,amps\n0,3.3,1")).Message);
    }

    [TestMethod]
    [DataRow("time,G(i),H_sun,T2m")]
    [DataRow("time,Sun,Sun elevation,T2m")]
    public void TheSunsHeightIsNotItsLight(string header) =>
        Assert.AreEqual(200, ProfileReader.Parse($"{header}\n20200101:0910,200,10,3", "p.csv", Quantity.Irradiance).Values[0]);

    [TestMethod]
    public void AWeatherStationsDayLoadsAsExported()
    {
        Profile sun = ProfileReader.Read(Repository.OutsideData("sun-cloudy-day.csv"), Quantity.Irradiance);

        Assert.AreEqual((1440, 86_340.0, -7.69272), (sun.Seconds.Length, sun.Seconds[^1], sun.Values[0]));
    }

    [TestMethod]
    public void EveryEncodingAndLineEndGivesTheSameProfile()
    {
        using Workspace files = new();
        foreach ((string form, byte[] bytes) in Saved.InEveryForm("Durée (s);Courant (µA)\n0;500000\n1,5;2000000\n"))
        {
            Profile profile = ProfileReader.Read(files.Write("p.csv", bytes));

            CollectionAssert.AreEqual(new[] { 0, 1.5 }, profile.Seconds, form);
            CollectionAssert.AreEqual(new[] { 0.5, 2 }, profile.Values, form);
        }
    }

    [TestMethod]
    [DataRow("0,1\n\n# note\n5,1\n4,1", "line 5: time runs backwards")]
    [DataRow("\"Trip\n0,1\n5,1\n4,1", "line 4: time runs backwards")]
    [DataRow("\"Trip\nhome\"\n0,1\n5,1\n4,1", "line 5: time runs backwards")]
    [DataRow("t,a\n0,1\n1,n/a", "line 3: the current \"n/a\"")]
    [DataRow("t,a\n0,\n1,2", "line 2: the current is missing")]
    [DataRow("t,a\nNaN,1\n1,2", "line 2: the time \"NaN\"")]
    [DataRow("t,a\n#DIV/0!,1\n1,2", "line 2: the time \"#DIV/0!\"")]
    [DataRow("0,1\n#N/A,1\n2,2", "line 2: the time \"#N/A\"")]
    [DataRow("0,1\n#REF!,#REF!\n2,2", "line 2: the time \"#REF!\"")]
    [DataRow("0,1\n####,1\n2,2", "line 2: the time \"####\"")]
    [DataRow("0,1\n1,5,2,25", "line 2: this row has more numbers")]
    [DataRow("0,0,1,5\n1,5,2,25", "line 1: there are 4 columns")]
    [DataRow("0.5;1\n1,200;2", "line 2: the time \"1,200\" has \",\" where line 1")]
    [DataRow("s,mA\n0,950\n1,\"1,200\"", "line 3: the current \"1,200\" may have a thousands separator")]
    [DataRow("time_s,watts\n0,100", "line 1: found no current under \"time_s\" or \"watts\"")]
    [DataRow("0,1\n1700000000,1", "lasts 1,700,000,000 s, past the limit")]
    [DataRow("t,a\n12 o'clock,1", "line 2: found \"12 o'clock,1\"")]
    [DataRow("time,current,n\n0,1 A,7\n1,2 A,8", "line 2: the current \"1 A\"")]
    [DataRow("time,current,x\n0,,7\n1,,8", "line 2: the current is missing")]
    [DataRow("time,x,current\ndawn,0,7\nnoon,1,8", "line 2: the time \"dawn\"")]
    [DataRow("time,temperature\n07:00,20\n07:01,21", "found no current")]
    [DataRow("time,amps\n45416.291667,1\n45416.292361,5", "could be seconds or a spreadsheet's date")]
    [DataRow("time,no\n0,1\n5,2", "found no current")]
    [DataRow("time,Load (A),Solar (A)\n0,1,2", "the current could be \"Load (A)\" or \"Solar (A)\"; choose one with column")]
    [DataRow("PC time,Logger time,amps\n0,0,1\n60,90,2", "the time could be \"PC time\" or \"Logger time\"; choose one with time_column")]
    [DataRow("time,amps\n07:00:10,1\n07:00:05,2", "line 3: time runs backwards")]
    [DataRow("time,amps\n07:00:10,1\n07:00:15,1\n25,2", "line 4: the time \"25\" is not a date")]
    [DataRow("time,amps\n2024-02-28 07:00,1\n2024-02-30 07:00,2", "line 3: there is no date \"2024-02-30\"")]
    [DataRow("time_s,amps\n", "found no rows")]
    [DataRow("mode,time,amps\nCC,0 s,1 A", "line 2: found \"CC,0 s,1 A\"")]
    [DataRow("time,amps\n0,1\nrestarted\n5,2", "line 3: the time \"restarted\"")]
    [DataRow("time,amps\n0,1\n5,2\n9 s,2 A", "line 4: the time \"9 s\"")]
    [DataRow("time;amps\n30;1\n1,200;2", "line 3: time runs backwards, from 30 s to 1.2 s; remove any thousands separator")]
    [DataRow("Time (1/100 s),amps\n0,1\n6000,2", "line 1: the unit of \"Time (1/100 s)\" has a factor")]
    [DataRow("Hour,Minute,amps\n7,0,1\n7,1,1\n7,2,1\n7,1,2", "line 5: time runs backwards")]
    [DataRow("time,Light (lux)\n0,100\n5,200", "found no current")]
    public void AFaultyProfileIsRefusedWithLineAndCause(string text, string message) =>
        Assert.Contains(message, Assert.ThrowsExactly<InputException>(() => ProfileReader.Parse(text, "p.csv")).Message);

    [TestMethod]
    [DataRow("0,2\n100,1.125")]
    [DataRow("0.5,950\n1,1.125")]
    public void ThreeDecimalsAreNotTakenForThousands(string text) => Assert.AreEqual(1.125, ProfileReader.Parse(text, "p.csv").Values[^1]);

    [TestMethod]
    public void AWorkbookIsNotTakenForText()
    {
        using Workspace files = new();
        string path = files.Write("p.xlsx", [.. "PK\u0003\u0004\u0014\0\0\0\b\0"u8, .. Enumerable.Range(0, 500).Select(i => (byte)(i * 7))]);

        Assert.Contains("not a text file", Assert.ThrowsExactly<InputException>(() => ProfileReader.Read(path)).Message);
    }

    [TestMethod]
    public void AMillionRowsLoad()
    {
        Profile profile = ProfileReader.Parse(string.Concat(Enumerable.Range(0, 1_000_000).Select(i => $"{i},{i % 7}\n")), "p.csv");

        Assert.AreEqual((1_000_000, 999_999.0, 2_999_997.0), (profile.Seconds.Length, profile.Seconds[^1], profile.Values.Sum()));
    }

    [TestMethod]
    public void MoreLinesThanTheLimitAreRefused()
    {
        string text = string.Concat(Enumerable.Repeat("0,1\n", LogReader.MaxLines + 1));

        Assert.Contains("2,000,000 lines", Assert.ThrowsExactly<InputException>(() => ProfileReader.Parse(text, "p.csv")).Message);
    }

    [TestMethod]
    public void AnEndlessLineIsRefused()
    {
        string text = "0,1\n" + new string(',', LogReader.MaxLineLength + 1);

        Assert.Contains("line 2: the line is longer", Assert.ThrowsExactly<InputException>(() => ProfileReader.Parse(text, "p.csv")).Message);
    }

    [TestMethod]
    public void TheUs06CycleLoadsAsPublished()
    {
        Profile profile = ProfileReader.Read(Repository.OutsideData("us06.csv"));

        Assert.AreEqual((0.0, 0.012859, 600.0), (profile.Seconds[0], profile.Values[0], profile.Seconds[^1]));
    }

    private static Log ReadBatteryLog(string text) =>
        LogReader.Parse(text, "p.csv", new Wanted(Quantity.Volts), new Wanted(Quantity.Amps), new Wanted(Quantity.Celsius) { IsOptional = true });
}
