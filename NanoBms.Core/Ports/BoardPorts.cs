namespace NanoBms.Core.Ports;

/// <summary>Everything through which Core meets the world.</summary>
public sealed class BoardPorts(
    int slotCount,
    ISensorBus sensors,
    IAnalogInputs analog,
    IPowerOutputs outputs,
    ISerialLine serial,
    IDrive drive,
    ISystem system)
{
    public readonly int SlotCount = slotCount;
    public readonly ISensorBus Sensors = sensors;
    public readonly IAnalogInputs Analog = analog;
    public readonly IPowerOutputs Outputs = outputs;
    public readonly ISerialLine Serial = serial;
    public readonly IDrive Drive = drive;
    public readonly ISystem System = system;

    /// <summary>Null on a board whose charger input is a plain switch, as revision A's is. Set it before the controller is made.</summary>
    public IChargerAndLoad? ChargerAndLoad;

    /// <summary>Null on a board without RS-485. Set it before the controller is made.</summary>
    public IModbusLine? Modbus;
}
