using NanoBms.Simulator.Input;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Tests.Cli;

[TestClass]
public sealed class ScenarioReaderTests : IDisposable
{
    private const string Event = "duration_s = 1\n[[event]]\nat_s = 0\n";

    private const string EveryKey = """
        duration_s = 120  # at 25 °C
        seed = 7
        stage = "synchronous"
        sensors = "ideal"
        commission = false
        uptime_s = 1e6
        slowdown = 2
        setup = ["set policy equal"]

        [[module]]
        chemistry = "lead-acid"
        cells = 6
        capacity_ah = 20
        soc = 0.8
        ohms = 0.02
        ocv_offset_v = -0.01
        drain_a = 0.1

        [[event]]
        at_s = 10
        load = { ohms = 4 }
        charger = { amps = 6, volts = 14.2 }
        remove = 1
        insert = { slot = 2, chemistry = "supply", volts = 12.9, ohms = 0.15, reversed = true }
        temperature = { slot = 1, celsius = -5 }
        console = "status"
        power_cycle = true
        button = true
        fault = { kind = "i2c-jam" }
        heal = { kind = "sensor-silent", slot = 3 }

        [[event]]
        at_s = 2.5
        load.watts = 70
        charger = {}

        [[event]]
        at_s = 3
        [event.load]
        amps = -2

        [[event]]
        at_s = 4
        load = {}
        """;

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [TestMethod]
    public void EveryKeyIsReadInAnyEncodingAndWithAnyLineEnds()
    {
        ScenarioEvent[] events =
        [
            new LoadEvent(10, new ResistorLoad(4)),
            new ChargerEvent(10, new ChargerSpec(6, 14.2)),
            new RemoveEvent(10, 1),
            new InsertEvent(10, 2, new ModuleSpec { Chemistry = ModuleChemistry.Supply, Volts = 12.9, Ohms = 0.15, Reversed = true }),
            new TemperatureEvent(10, 1, -5),
            new ConsoleEvent(10, "status"),
            new PowerCycleEvent(10),
            new ButtonEvent(10),
            new FaultEvent(10, FaultKind.I2cJam, 0),
            new FaultEvent(10, FaultKind.SensorSilent, 3, Heal: true),
            new LoadEvent(2.5, new PowerLoad(70)),
            new ChargerEvent(2.5, null),
            new LoadEvent(3, new CurrentLoad(-2)),
            new LoadEvent(4, new NoLoad()),
        ];
        ModuleSpec module = new() { Chemistry = ModuleChemistry.LeadAcid, Cells = 6, CapacityAh = 20, Soc = 0.8, Ohms = 0.02, OcvOffsetVolts = -0.01, DrainAmps = 0.1 };
        foreach ((string form, byte[] bytes) in Saved.InEveryForm(EveryKey))
        {
            Scenario read = ScenarioFile.Open(_files.Write("s.toml", bytes)).Scenario;

            Assert.AreEqual(
                ("s", 120.0, 7, SensorQuality.Ideal, false, 1e6, 2.0, "set policy equal", module),
                (read.Name, read.DurationSeconds, read.Seed, read.Sensors, read.Commission, read.UptimeSeconds, read.Slowdown, read.Setup.Single(), read.Modules.Single()),
                form);
            CollectionAssert.AreEqual(events, read.Events.ToArray(), form);
        }
    }

    [TestMethod]
    [DataRow("LiFePO4", "lfp")]
    [DataRow("Li-ion", "nmc")]
    [DataRow("AGM", "lead-acid")]
    public void AChemistryMayBeNamedAsOnItsLabel(string label, string chemistry) => Assert.AreEqual(
        chemistry,
        ScenarioFile.Open(_files.Write("s.toml", "duration_s = 1\n" + Workspace.Module.Replace("lfp", label))).Scenario.Modules[0].ChemistryName);

    [TestMethod]
    public void SourcesSunAndRealLoadsAreRead()
    {
        (string Line, ScenarioEvent Read)[] cases =
        [
            ("load = { watts = 90, farads = 0.01, on_v = 11, off_v = 10, ripple_hz = 100 }", new LoadEvent(0, new PowerLoad(90) { Farads = 0.01, OnVolts = 11, OffVolts = 10, RippleHertz = 100 })),
            ("load = { ohms = 4, off_v = 10 }", new LoadEvent(0, new ResistorLoad(4) { OnVolts = 10, OffVolts = 10 })),
            ("load = { farads = 470e-6 }", new LoadEvent(0, new NoLoad { Farads = 470e-6 })),
            ("charger = { amps = 3, volts = 19, ohms = 0.1, hiccup = true }", new ChargerEvent(0, new ChargerSpec(3, 19) { Ohms = 0.1, Hiccup = true })),
            ("charger = { voc = 22, vmp = 18, isc = 6, imp = 5.5, reversed = true }", new ChargerEvent(0, new PanelSpec(22, 18, 6, 5.5) { Reversed = true })),
            ("button = 4", new ButtonEvent(0, 4)),
            ("fault = { kind = \"load-short\" }", new FaultEvent(0, FaultKind.LoadShort, 0)),
            ("fault = { kind = \"stage-dead\", slot = \"charger\" }", new FaultEvent(0, FaultKind.StageDead, FaultEvent.ChargerStage)),
            ("heal = { kind = \"sensor-frozen\", slot = \"source\" }", new FaultEvent(0, FaultKind.SensorFrozen, FaultEvent.SourceSensor, Heal: true)),
        ];
        foreach ((string line, ScenarioEvent read) in cases)
        {
            Assert.AreEqual(read, ScenarioFile.Open(_files.Write("s.toml", Event + line)).Scenario.Events.Single() with { AtSeconds = 0 });
        }
    }

    [TestMethod]
    public void TheSunIsANumberOrANamedColumnAndTheRunSaysWhatItRead()
    {
        _files.Write("sun.csv", "Time,Direct (W/m2),Global (W/m2)\n07:00,10,-3\n07:01,20,250\n");
        string path = _files.Write("s.toml", $"{Event}sun = 400\n[[event]]\nat_s = 0\nsun = {{ profile = 'sun.csv', column = 'Global (W/m2)' }}");

        SunEvent[] suns = [.. ScenarioFile.Open(path).Scenario.Events.Cast<SunEvent>()];

        Assert.AreEqual((400, 60, 250), (suns[0].WattsPerSquareMetre.Single(), suns[1].Seconds[1], suns[1].WattsPerSquareMetre[1]));
        Assert.Contains("\"Global (W/m2)\"", Workspace.Run("run", path).Succeeded().Out);
    }

    [TestMethod]
    [DataRow(4000, 3600)]
    [DataRow(120, 0)]
    public void AProfileKeepsItsLateStartUnlessTheRunWouldEndFirst(int durationSeconds, int startSeconds)
    {
        _files.Write("late.csv", "time_s,amps\n3600,1\n3660,2");
        string path = _files.Write("s.toml", $"duration_s = {durationSeconds}\n[[event]]\nat_s = 0\nload = {{ profile = 'late.csv' }}");

        ProfileLoad load = (ProfileLoad)((LoadEvent)ScenarioFile.Open(path).Scenario.Events.Single()).Load;

        Assert.AreEqual((startSeconds, startSeconds + 60), (load.Seconds[0], load.Seconds[1]));
    }

    [TestMethod]
    public void KeysThatAreLeftOutGiveTheReferenceBoardWithTypicalSensors()
    {
        Scenario read = ScenarioFile.Open(_files.Write("s.toml", "duration_s = 1")).Scenario;

        Assert.AreEqual((1, StageKind.Synchronous, SensorQuality.Typical, true), (read.Seed, read.Stage, read.Sensors, read.Commission));
    }

    [TestMethod]
    public void ModulesAndEventsMayAlternate()
    {
        Scenario read = ScenarioFile.Open(_files.Write("s.toml", $"{Event}remove = 1\n{Workspace.Module}[[event]]\nat_s = 1\nremove = 2\n{Workspace.Module}")).Scenario;

        Assert.AreEqual((2, 2), (read.Modules.Count, read.Events.Count));
    }

    [TestMethod]
    [DataRow("", "line 1: duration_s: missing", "duration_s = 60")]
    [DataRow("\nduration = 5", "line 2: duration: unknown key", "did you mean \"duration_s\"?")]
    [DataRow("duration_s = \"5\"", "line 1: duration_s", "without quotes")]
    [DataRow("duration_s = -5", "line 1: duration_s: -5 is out of range", "from 0.001")]
    [DataRow("duration_s = nan", "line 1: duration_s", "out of range")]
    [DataRow("duration_s = inf", "line 1: duration_s", "out of range")]
    [DataRow("duration_s = 00:01:00", "line 1: duration_s", "a date or time")]
    [DataRow("duration_s = 1,5", "line 1", "decimal point")]
    [DataRow("duration_s = 60s", "line 1", "without its unit")]
    [DataRow("duration_s = .5", "line 1", "a digit on both sides")]
    [DataRow("duration_s = 1\nduration_s = 2", "line 2: duration_s", "already given on line 1")]
    [DataRow("duration_s = 1\nseed = 1.5", "line 2: seed", "a whole number")]
    [DataRow("duration_s = 1\nstage = ideal", "line 2", "in quotes")]
    [DataRow("duration_s = 1\nstage = “ideal”", "line 2", "straight quotes")]
    [DataRow("duration_s = 1\nstage = \"diodes\"", "line 2: stage", "did you mean \"diode\"?")]
    [DataRow("duration_s = 1\nsetup = \"save\"", "line 2: setup", "a list")]
    [DataRow("duration_s = 1\nsetup = [\n\"save\",\n3]", "line 4: setup", "text in quotes")]
    [DataRow("duration_s = 1\n[module]\nohms = 1", "line 2: module", "[[module]]")]
    [DataRow("duration_s = 1\n\n[[module]]\nchemistry = \"lfp\"\nohms = 1", "line 3: cells: missing", "cells = 4")]
    [DataRow("duration_s = 1\n" + Workspace.Module + "\n[[module]]\nchemistry = \"lfp\"", "line 9: ohms: missing", "ohms = 0.05")]
    [DataRow("duration_s = 1\n" + Workspace.Module + "volts = 12", "line 8: volts", "remove this key")]
    [DataRow("duration_s = 1\n" + Workspace.Module + "seed = 2", "line 8: seed", "move it above")]
    [DataRow("duration_s = 1\n" + Workspace.Module + Workspace.Module + Workspace.Module + Workspace.Module, "line 20: module", "3 slots")]
    [DataRow(Event, "line 2: event: nothing happens", "add load")]
    [DataRow(Event + "load = 4", "line 4: load", "{ ohms = 4 }")]
    [DataRow(Event + "load = { ohms = 0 }", "line 4: ohms", "from 0.001")]
    [DataRow(Event + "load = { ohms = 4, amps = 1 }", "line 4: amps", "give one of")]
    [DataRow(Event + "load = { amps = 1, scale = 2 }", "line 4: scale", "only a profile")]
    [DataRow(Event + "load = { profile = \"gone.csv\" }", "line 4: profile", "gone.csv: there is no such file")]
    [DataRow(Event + "load = { profile = \"C:\\data\\x.csv\" }", "line 4", "single quotes")]
    [DataRow(Event + "remove = 4", "line 4: remove", "from 1 to 3")]
    [DataRow(Event + "charger = { amps = 4 }", "line 4: volts: missing", "volts = 14.2")]
    [DataRow(Event + "fault = { kind = \"sensor_silent\", slot = 1 }", "line 4: kind", "did you mean \"sensor-silent\"?")]
    [DataRow("stage = \"diode\"\n" + Event + "charger = { amps = 4, volts = 12 }", "line 5: charger", "no charger input")]
    [DataRow(Event + "load = { amps = 1, farads = 470 }", "line 4: farads", "0.00047 for 470 uF")]
    [DataRow(Event + "load = { amps = 1, on_v = 10, off_v = 11 }", "line 4: off_v", "above on_v")]
    [DataRow(Event + "load = { ripple_hz = 100 }", "line 4: ripple_hz", "add ohms, amps")]
    [DataRow(Event + "load = { amps = 1, column = \"I\" }", "line 4: column", "only a profile")]
    [DataRow(Event + "charger = { voc = 22, vmp = 18, isc = 6 }", "line 4: imp: missing", "imp = 5.5")]
    [DataRow(Event + "charger = { voc = 18, vmp = 22, isc = 6, imp = 5 }", "line 4: vmp", "a little under voc")]
    [DataRow(Event + "charger = { voc = 22, vmp = 18, isc = 6, imp = 6 }", "line 4: imp", "a little under isc")]
    [DataRow(Event + "charger = { voc = 22, amps = 6 }", "line 4: amps", "belongs to a charger")]
    [DataRow(Event + "sun = 90000", "line 4: sun", "to 2000")]
    [DataRow(Event + "sun = { column = \"GHI\" }", "line 4: profile: missing", "file.csv")]
    [DataRow(Event + "fault = { kind = \"module-open\", slot = \"charger\" }", "line 4: slot", "cannot happen there")]
    [DataRow(Event + "fault = { kind = \"sensor-zero\", slot = \"sorce\" }", "line 4: slot", "did you mean \"source\"?")]
    public void AMistakeIsToldWithFileLineKeyAndFix(string text, string place, string fix) =>
        Workspace.Run("run", _files.Write("s.toml", text)).WasRefused($"s.toml, {place}", fix);

    [TestMethod]
    public void AMistypedNameGetsTheNearestBuiltIn() => Workspace.Run("run", "papre").WasRefused("no such file", "did you mean \"paper\"?");

    [TestMethod]
    public void AFileOverTenMegabytesIsRefused() =>
        Workspace.Run("run", _files.Write("s.toml", "duration_s = 1\n#" + new string('x', 10 << 20))).WasRefused("s.toml", "10 MB");

    [TestMethod]
    public void DeepNestingIsRefusedWithoutOverflowingTheStack() =>
        Workspace.Run("run", _files.Write("s.toml", "setup = " + new string('[', 100_000))).WasRefused("line 1", "16 deep");

    [TestMethod]
    public void ControlCharactersInAKeyDoNotReachTheTerminal() =>
        Workspace.Run("run", _files.Write("s.toml", "\"\\u001b[2J\\n\" = 1")).WasRefused("?[2J?");

    [TestMethod]
    public void ADamagedScenarioIsReadOrRefusedButNeverCrashes()
    {
        const string Marks = "[]{}=,.\"'#\n\\ 0e-_x";
        Random random = new(1);
        int refused = 0;
        for (int i = 0; i < 1000; i++)
        {
            int at = random.Next(EveryKey.Length - 8);
            string text = EveryKey.Remove(at, random.Next(8)).Insert(at, random.GetString(Marks, random.Next(3)));
            try
            {
                ScenarioFile.Open(_files.Write("s.toml", text));
            }
            catch (InputException e)
            {
                Assert.Contains("s.toml, line ", e.Message);
                refused++;
            }
        }

        Assert.IsInRange(500, 999, refused);
    }

    [TestMethod]
    [DataRow("paper")]
    [DataRow("second-life")]
    [DataRow("charge")]
    [DataRow("drive-cycle")]
    [DataRow("full-cycle")]
    [DataRow("hot-swap")]
    [DataRow("sandbox")]
    [DataRow("solar-day")]
    [DataRow("standby")]
    [DataRow("van")]
    [DataRow("blank")]
    public void ABuiltInScenarioNeedsNoFile(string name)
    {
        ScenarioFile file = ScenarioFile.Open(name);

        Assert.HasCount(3, file.Scenario.Modules);
        Assert.IsEmpty(file.Paths);
        Assert.IsTrue(file.Scenario.Events.All(e => e.AtSeconds < file.Scenario.DurationSeconds));
    }

    [TestMethod]
    [DataRow("data/trip.csv")]
    [DataRow(@"data\trip.csv")]
    public void AProfileIsFoundBesideTheScenario(string name)
    {
        _files.Write("runs/data/trip.csv", "0,1\n5,2");
        Scenario read = ScenarioFile.Open(_files.Write("runs/s.toml", $"{Event}load = {{ profile = '{name}', scale = 1.5 }}")).Scenario;

        ProfileLoad load = (ProfileLoad)((LoadEvent)read.Events.Single()).Load;
        Assert.AreEqual((5.0, 2.0, 1.5), (load.Seconds[1], load.Amps[1], load.Scale));
    }
}
