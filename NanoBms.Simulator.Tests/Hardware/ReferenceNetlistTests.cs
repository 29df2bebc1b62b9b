using NanoBms.Core.Records;
using NanoBms.Core.Specs;
using NanoBms.Firmware;

namespace NanoBms.Simulator.Tests.Hardware;

/// <summary>Follows the wires from each terminal to the ESP32. Net names are not trusted.</summary>
[TestClass]
public sealed class ReferenceNetlistTests
{
    // The LTC4365's comparators switch at 0.5 V and come back 25 mV inside the window.
    private const double WindowVolts = 0.5;
    private const double WindowHysteresisVolts = 0.025;
    private const double SensorInputOhms = 320e3;

    private static readonly Netlist s_board = new("reference");
    private static readonly BoardProfile s_profile = BoardProfile.Reference(hasChargerAndLoad: true);
    private static readonly int[] s_slots = [1, 2, 3];

    private static Part Latch => s_board.One("74LVC1G74");

    private static Part Expander => s_board.One("TCA9534");

    private static Part LoadSwitch => s_board.One("LTC4365", s_board.Through("F", s_board["J501"]["1"]));

    private static string Source => s_board.Through("F", s_board["J401"]["1"]);

    private static Part BusShunt => s_board.All("R").Single(part => part.Pins.Count == 4 && part.Touches(LoadSwitch["VIN"]));

    private static string Bus => BusShunt.Pins.Single(pin => pin.Number is "1" or "4" && pin.Net != LoadSwitch["VIN"]).Net;

    [TestMethod]
    public void EachSlotsPinsDriveTheStageOnItsTerminalsThroughTheLatchAndThePresenceLoop()
    {
        foreach (int slot in s_slots)
        {
            SlotPins pins = SlotPins.Of(slot);
            string present = s_board.InverseOf(s_board.Through("R", s_board[$"J{slot}02"]["1"]));
            Part driver = Driver(Disconnect(slot)["VOUT"]);

            Assert.AreEqual(s_board.Gpio(pins.Pwm), driver["IN"]);
            AssertAnd(driver["EN"], s_board.Gpio(pins.Enable), present, Latch["Q"], PulseLimit(driver));
            AssertAnd(Disconnect(slot)["~{SHDN}"], ExpanderPin(pins.ConnectBit), present, Latch["Q"]);
        }
    }

    [TestMethod]
    public void TheChargersPinsDriveItsStageAndItsCutOffThroughTheLatch()
    {
        Part input = s_board.One("LM74800", Source);
        Part driver = Driver(input["OUT"]);

        Assert.AreEqual(s_board.Gpio(PinMap.ChargerPwm), driver["IN"]);
        AssertAnd(driver["EN"], s_board.Gpio(PinMap.ChargerEnable), Latch["Q"], PulseLimit(driver));
        AssertAnd(input["EN"], ExpanderPin(PinMap.SourceConnectBit), Latch["Q"]);
    }

    [TestMethod]
    public void TheLoadSwitchClosesThroughTheLatchAndReportsItsFault()
    {
        AssertAnd(LoadSwitch["~{SHDN}"], ExpanderPin(PinMap.LoadBit), Latch["Q"]);
        Assert.AreEqual(LoadSwitch["~{FAULT}"], ExpanderPin(PinMap.LoadFaultBit));
        Assert.IsTrue(s_board.Joins("R", LoadSwitch["~{FAULT}"], Netlist.LogicSupply));
    }

    [TestMethod]
    public void EachCurrentSensorHasTheFirmwaresAddressShuntAndSign()
    {
        foreach (int slot in s_slots)
        {
            AssertStageSensor(Disconnect(slot)["VOUT"], SlotPins.Of(slot).SensorAddress);
        }

        AssertStageSensor(s_board.One("LM74800", Source)["OUT"], PinMap.ChargerSensorAddress);
        AssertSensor(BusShunt, Bus, PinMap.BusSensorAddress, s_profile.BusShuntOhms);
    }

    [TestMethod]
    public void TheSourcesSensorReadsItsTerminalsThroughTheFirmwaresDivider()
    {
        Part sensor = s_board.All("INA219").Single(each => s_board.Joins("R", each["IN-"], Source));
        string tap = sensor["IN-"];

        Assert.AreEqual(ChargerSpecs.DividerRatio, 1 + (s_board.One("R", Source, tap).Magnitude * ((1 / s_board.OhmsToGround(tap)) + (1 / SensorInputOhms))), 1e-5);
        AssertSensorAddress(sensor, PinMap.SourceSensorAddress);
    }

    [TestMethod]
    public void EachModulesVoltageAndThermistorReachTheirPins()
    {
        foreach (int slot in s_slots)
        {
            SlotPins pins = SlotPins.Of(slot);
            string tap = s_board.Gpio(pins.ModuleVolts);
            double topOhms = s_board.One("R", Disconnect(slot)["VIN"], s_board.One("Q", tap)["D"]).Magnitude;
            Assert.AreEqual(BoardProfile.DividerRatio, 1 + (topOhms / s_board.OhmsToGround(tap)), 1e-5);

            string thermistor = s_board[$"J{slot}02"]["2"];
            Assert.AreEqual(s_board.Gpio(pins.Thermistor), s_board.Through("R", thermistor));
            Assert.AreEqual(22e3, s_board.One("R", thermistor, Netlist.LogicSupply).Magnitude, "The firmware's table is for this resistor.");
        }
    }

    [TestMethod]
    public void TheLatchTheWatchdogAndThePowerOffAreOnTheirPins()
    {
        Assert.AreEqual(ExpanderPin(PinMap.ArmBit), Latch["CLK"]);
        Assert.AreEqual(s_board.Gpio(PinMap.Tripped), s_board.Through("R", Latch["~{Q}"]));

        Part timer = s_board.One("74LVC1G123");
        Assert.AreEqual(s_board.Gpio(PinMap.Heartbeat), timer["~{A}"]);
        Assert.Contains(timer["Q"], s_board.InputsOfAnd(Latch["~{CLR}"]));

        string hold = s_board.One("Q", ExpanderPin(PinMap.PowerOffBit))["D"];
        Assert.AreEqual(s_board.One("LMR36510")["EN"], s_board.Through("D", hold));
    }

    [TestMethod]
    public void TheConsoleTheLedAndTheExpanderAreWhereTheFirmwareLooks()
    {
        Assert.AreEqual(s_board.Gpio(PinMap.ConsoleTransmit), s_board.Through("R", s_board["J602"]["1"]));
        Assert.AreEqual(s_board.Gpio(PinMap.ConsoleReceive), s_board.One("74LVC1G17", s_board.Through("R", s_board["J602"]["2"]))["Y"]);
        Assert.AreEqual(s_board.Gpio(PinMap.LedAndButton), s_board.One("green")["K"]);
        Assert.AreEqual(s_board.Gpio(PinMap.LedAndButton), s_board.One("USER").Beyond(Netlist.Ground));

        AssertOnI2c(Expander, PinMap.ExpanderAddress, 0x20 + (4 * Level(Expander["A2"])) + (2 * Level(Expander["A1"])) + Level(Expander["A0"]));
    }

    [TestMethod]
    public void TheRs485TransceiverIsOnItsPinsAndDeafWhileItTalks()
    {
        Part transceiver = s_board.One("THVD2410", s_board["J603"]["1"], s_board["J603"]["2"]);

        Assert.AreEqual(s_board["J603"]["1"], transceiver["A"]);
        Assert.AreEqual(s_board.Gpio(PinMap.Rs485Transmit), transceiver["DI"]);
        Assert.AreEqual(s_board.Gpio(PinMap.Rs485Receive), s_board.Through("R", transceiver["RO"]));
        Assert.AreEqual(s_board.Gpio(PinMap.Rs485DriverEnable), transceiver["DE"]);
        Assert.AreEqual(transceiver["DE"], transceiver["~{RE}"]);
    }

    [TestMethod]
    public void EveryPinThatLetsPowerFlowOrDrivesTheLineIsHeldLowThroughAReset()
    {
        int[] gpios = [.. s_slots.Select(slot => SlotPins.Of(slot).Enable), PinMap.ChargerEnable, PinMap.Heartbeat, PinMap.Rs485DriverEnable];

        foreach (string net in gpios.Select(s_board.Gpio).Concat(Enumerable.Range(0, 7).Select(pin => Expander[$"P{pin}"])))
        {
            Assert.IsLessThanOrEqualTo(4.7e3, s_board.OhmsToGround(net), net);
        }
    }

    [TestMethod]
    public void EachDisconnectClosesAtTheFirmwaresLowestVoltageAndHoldsPastItsHighest()
    {
        foreach (Part disconnect in s_slots.Select(Disconnect))
        {
            double overOhms = s_board.OhmsToGround(disconnect["OV"]);
            double underOhms = overOhms + s_board.One("R", disconnect["UV"], disconnect["OV"]).Magnitude;
            double totalOhms = underOhms + s_board.One("R", disconnect["VIN"], disconnect["UV"]).Magnitude;

            Assert.IsInRange(8, s_profile.MinModuleVolts, (WindowVolts + WindowHysteresisVolts) * totalOhms / underOhms);
            Assert.IsInRange(s_profile.MaxModuleVolts, 19, WindowVolts * totalOhms / overOhms);
        }
    }

    [TestMethod]
    public void TheDecksHaveTheSchematicsThresholds()
    {
        Part comparator = s_board.One("MCP6569", PulseLimit(Driver(Disconnect(1)["VOUT"])));
        (string high, string low) = (comparator["3"], comparator["6"]);
        string middle = s_board.One("MCP6001", s_board.One("INA181", comparator["2"])["REF"])["+"];
        string[] taps = [Netlist.LogicSupply, high, middle, low, Netlist.Ground];
        double[] ohms = [.. taps.Zip(taps.Skip(1), (above, below) => s_board.One("R", above, below).Magnitude)];
        double Volts(int tap) => 3.3 * ohms.Skip(tap).Sum() / ohms.Sum();

        Assert.Contains(
            FormattableString.Invariant($"ref_hi={Volts(1):F3} ref_mid={Volts(2):F3} ref_lo={Volts(3):F3}"),
            File.ReadAllText(Repository.PathOf("hardware/spice/reference.lib")));
    }

    [TestMethod]
    public void AnUnloadedBusDiesWithinTenSeconds()
    {
        double farads = s_board.All("C").Where(part => part.Touches(Bus)).Sum(part => part.Magnitude);

        Assert.IsInRange(1, 10, s_board.OhmsToGround(LoadSwitch["VIN"]) * farads * Math.Log(16.8 / BusReading.DeadVolts));
    }

    private static Part Disconnect(int slot) => s_board.One("LTC4365", s_board.Through("F", s_board[$"J{slot}01"]["1"]));

    private static Part Driver(string input) => s_board.One("LM5106", s_board.All("CSD18534").Single(fet => fet["D"] == input)["S"]);

    private static string Coil(Part driver) => s_board.Through("L", driver["HS"]);

    /// <summary>The output of the comparator whose inverting input has this stage's amplified current.</summary>
    private static string PulseLimit(Part driver)
    {
        string plus = s_board.One("R", Coil(driver))["3"];
        string current = s_board.All("INA181").Single(amplifier => s_board.Joins("R", amplifier["+"], plus))["1"];
        return s_board.All("MCP6569").Single(comparator => comparator["2"] == current)["1"];
    }

    private static string ExpanderPin(int bit) => Expander[$"P{int.Log2(bit)}"];

    private static void AssertAnd(string output, params string[] inputs) => CollectionAssert.AreEquivalent(inputs, s_board.InputsOfAnd(output), output);

    private static void AssertStageSensor(string input, int address)
    {
        string coil = Coil(Driver(input));
        Part shunt = s_board.One("R", coil, Bus);
        AssertSensor(shunt, coil, address, s_profile.StageShuntOhms);
    }

    /// <summary>A shunt's sense pin 2 lies beside its pin 1, and pin 3 beside pin 4.</summary>
    private static void AssertSensor(Part shunt, string upstream, int address, float shuntOhms)
    {
        (string plus, string minus) = shunt["4"] == upstream ? (shunt["3"], shunt["2"]) : (shunt["2"], shunt["3"]);
        Part sensor = s_board.All("INA219").Single(each => s_board.Joins("R", each["IN+"], plus) && s_board.Joins("R", each["IN-"], minus));

        Assert.AreEqual(shuntOhms, shunt.Magnitude, 1e-7);
        AssertSensorAddress(sensor, address);
    }

    private static void AssertSensorAddress(Part sensor, int address) => AssertOnI2c(sensor, address, 0x40 + (4 * Level(sensor["A1"])) + Level(sensor["A0"]));

    private static void AssertOnI2c(Part chip, int firmwareAddress, int strappedAddress)
    {
        Assert.AreEqual(firmwareAddress, strappedAddress, chip.Reference);
        Assert.AreEqual(s_board.Gpio(PinMap.I2cData), chip["SDA"]);
        Assert.AreEqual(s_board.Gpio(PinMap.I2cClock), chip["SCL"]);
    }

    private static int Level(string net) => net switch
    {
        Netlist.Ground => 0,
        Netlist.LogicSupply => 1,
        _ when net == s_board.Gpio(PinMap.I2cData) => 2,
        _ when net == s_board.Gpio(PinMap.I2cClock) => 3,
        _ => throw new AssertFailedException($"An address pin is on {net}."),
    };
}
