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

    private static readonly Netlist s_board = new("reference");
    private static readonly int[] s_slots = [1, 2, 3];

    private static Part Latch => s_board.One("74LVC1G74");

    private static string Bus => s_board.Through("F", s_board["J501"]["1"]);

    private static Part BusShunt => s_board.All("R").Single(part => part.Pins.Count == 4 && part.Touches(Bus));

    [TestMethod]
    public void EachSlotsPinsDriveTheStageOnItsTerminalsThroughTheLatchAndThePresenceLoop()
    {
        foreach (int slot in s_slots)
        {
            SlotPins pins = SlotPins.Of(slot);
            string present = s_board.One("74LVC1G14", s_board.Through("R", s_board[$"J{slot}02"]["1"]))["Y"];

            Assert.AreEqual(s_board.Gpio(pins.Pwm), Driver(slot)["IN"]);
            Assert.AreEqual(Driver(slot)["EN"], s_board.One("74LVC1G11", s_board.Gpio(pins.Enable), present, Latch["Q"])["Y"]);
            Assert.AreEqual(Disconnect(slot)["~{SHDN}"], s_board.One("74LVC1G11", s_board.Gpio(pins.Connect), present, Latch["Q"])["Y"]);
        }
    }

    [TestMethod]
    public void TheChargersPinClosesItsDisconnectThroughTheLatch()
    {
        Part disconnect = s_board.One("LTC4365", s_board.Through("F", s_board["J401"]["1"]), Bus);

        Assert.AreEqual(disconnect["~{SHDN}"], s_board.One("74LVC1G08", s_board.Gpio(PinMap.ChargerConnect), Latch["Q"])["Y"]);
    }

    [TestMethod]
    public void EachSensorHasTheFirmwaresAddressShuntAndSign()
    {
        foreach (int slot in s_slots)
        {
            Assert.AreEqual(BusShunt["4"], s_board.Through("F", Shunt(slot)["1"]));
            AssertSensor(Shunt(slot), Coil(slot), SlotPins.Of(slot).SensorAddress, BoardProfile.Reference.StageShuntOhms);
        }

        AssertSensor(BusShunt, BusShunt.Pins.Single(pin => pin.Number is "1" or "4" && pin.Net != Bus).Net, PinMap.BusSensorAddress, BoardProfile.Reference.BusShuntOhms);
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
    public void TheLatchAndTheWatchdogAreOnTheirPins()
    {
        Assert.AreEqual(s_board.Gpio(PinMap.Arm), Latch["CLK"]);
        Assert.AreEqual(s_board.Gpio(PinMap.Tripped), s_board.Through("R", Latch["~{Q}"]));
        Assert.AreEqual(s_board.Gpio(PinMap.Heartbeat), s_board.One("74LVC1G123")["~{A}"]);
        Assert.AreEqual(s_board.Gpio(PinMap.Heartbeat), s_board.One("74HC164")["CP"]);
    }

    [TestMethod]
    public void TheConsoleThePanelAndTheExpanderAreWhereTheFirmwareLooks()
    {
        Assert.AreEqual(s_board.Gpio(PinMap.ConsoleTransmit), s_board.Through("R", s_board["J602"]["1"]));
        Assert.AreEqual(s_board.Gpio(PinMap.ConsoleReceive), s_board.One("74LVC1G17", s_board.Through("R", s_board["J602"]["2"]))["Y"]);
        Assert.AreEqual(s_board.Gpio(PinMap.Panel), s_board.One("green")["K"]);
        Assert.AreEqual(s_board.Gpio(PinMap.Panel), s_board.One("USER").Beyond(Netlist.Ground));

        Part expander = s_board.One("TCA9534");
        AssertOnI2c(expander, PinMap.ExpanderAddress, 0x20 + (4 * Level(expander["A2"])) + (2 * Level(expander["A1"])) + Level(expander["A0"]));
    }

    [TestMethod]
    public void EveryPinThatLetsPowerFlowIsHeldLowThroughAReset()
    {
        int[] pins = [.. s_slots.Select(SlotPins.Of).SelectMany(slot => new[] { slot.Pwm, slot.Enable, slot.Connect }), PinMap.ChargerConnect, PinMap.Arm];

        foreach (int pin in pins)
        {
            Assert.IsLessThanOrEqualTo(4.7e3, s_board.OhmsToGround(s_board.Gpio(pin)), $"GPIO {pin}");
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

            Assert.IsInRange(8, BoardProfile.Reference.MinModuleVolts, (WindowVolts + WindowHysteresisVolts) * totalOhms / underOhms);
            Assert.IsInRange(BoardProfile.Reference.MaxModuleVolts, 19, WindowVolts * totalOhms / overOhms);
        }
    }

    [TestMethod]
    public void AnUnloadedBusDiesWithinTenSeconds()
    {
        double farads = s_slots.Sum(slot => s_board.All("C").Where(part => part.Touches(Shunt(slot)["1"])).Sum(part => part.Magnitude));

        Assert.IsInRange(1, 10, s_board.OhmsToGround(Bus) * farads * Math.Log(16.8 / Core.State.Pack.DeadBusVolts));
    }

    private static Part Disconnect(int slot) => s_board.One("LTC4365", s_board.Through("F", s_board[$"J{slot}01"]["1"]));

    private static Part Driver(int slot) => s_board.One("LM5106", s_board.One("CSD18504", Disconnect(slot)["VOUT"])["S"]);

    private static string Coil(int slot) => s_board.Through("L", Driver(slot)["HS"]);

    private static Part Shunt(int slot) => s_board.One("R", Coil(slot));

    /// <summary>A shunt's sense pin 2 lies beside its pin 1, and pin 3 beside pin 4.</summary>
    private static void AssertSensor(Part shunt, string moduleSide, int address, float shuntOhms)
    {
        (string plus, string minus) = shunt["4"] == moduleSide ? (shunt["3"], shunt["2"]) : (shunt["2"], shunt["3"]);
        Part sensor = s_board.All("INA219").Single(each => s_board.Through("R", each["IN+"]) == plus && s_board.Through("R", each["IN-"]) == minus);

        Assert.AreEqual(shuntOhms, shunt.Magnitude, 1e-7);
        AssertOnI2c(sensor, address, 0x40 + (4 * Level(sensor["A1"])) + Level(sensor["A0"]));
    }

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
        _ => throw new AssertFailedException($"An address pin is on {net}."),
    };
}
