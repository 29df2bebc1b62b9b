using NanoBms.Core.Specs;
using NanoBms.Firmware;

namespace NanoBms.Simulator.Tests.Hardware;

/// <summary>Follows the wires from each terminal to the ESP32. Net names are not trusted.</summary>
[TestClass]
public sealed class BenchNetlistTests
{
    private static readonly Netlist s_board = new("bench");

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    [DataRow(3)]
    public void ASlotsPinsDriveAndMeasureTheStageOnItsTerminals(int slot)
    {
        SlotPins pins = SlotPins.Of(slot);
        string module = s_board.Through("R", s_board[$"J{slot}"]["1"]);
        Part fet = s_board.One("Q", module);

        // The inputs of the gate whose output is pin 13, 12 or 11 are pins 1 and 2, 3 and 4, or 5 and 6.
        Part driver = s_board.One("TC4468");
        int gate = Array.FindIndex(["13", "12", "11"], output => driver[output] == s_board.Through("R", fet["G"]));
        Assert.AreEqual(s_board.Gpio(pins.Pwm), driver[$"{(2 * gate) + 1}"]);
        Assert.AreEqual(s_board.Gpio(pins.Enable), driver[$"{(2 * gate) + 2}"]);

        string tap = s_board.Gpio(pins.ModuleVolts);
        Assert.AreEqual(BoardProfile.DividerRatio, 1 + (s_board.One("R", module, tap).Magnitude / s_board.OhmsToGround(tap)), 1e-5);

        AssertSensor(s_board.Through("L", fet["S"]), BusSensor["VIN+"], pins.SensorAddress, BoardProfile.Bench.StageShuntOhms);
    }

    [TestMethod]
    public void TheBusSensorLiesBetweenTheStagesAndTheLoad() =>
        AssertSensor(BusSensor["VIN+"], s_board["J4"]["1"], PinMap.BusSensorAddress, BoardProfile.Bench.BusShuntOhms);

    [TestMethod]
    public void TheConsoleAndTheLedAreOnTheirPins()
    {
        Assert.AreEqual(s_board.Gpio(PinMap.ConsoleTransmit), s_board.Through("R", s_board["J5"]["1"]));
        Assert.AreEqual(s_board.Gpio(PinMap.ConsoleReceive), s_board.Through("R", s_board["J5"]["2"]));
        Assert.AreEqual(s_board.Gpio(PinMap.LedAndButton), s_board.One("green")["K"]);
        Assert.IsTrue(s_board.Joins("R", s_board.Gpio(PinMap.ConsoleReceive), Netlist.LogicSupply), "RX would float without an adapter.");
    }

    private static Part BusSensor => s_board.One("INA219", s_board["J4"]["1"]);

    private static void AssertSensor(string from, string to, int address, float shuntOhms)
    {
        Part sensor = s_board.One("INA219", from, to);
        Assert.AreEqual(from, sensor["VIN+"]);
        Assert.AreEqual($"0x{address:X2}", sensor.Field("Address"));
        Assert.AreEqual(shuntOhms, Netlist.ParseValue(sensor.Field("Shunt")), 1e-7);
        Assert.AreEqual(s_board.Gpio(PinMap.I2cData), sensor["SDA"]);
        Assert.AreEqual(s_board.Gpio(PinMap.I2cClock), sensor["SCL"]);
    }
}
