namespace NanoBms.Firmware;

/// <summary>GPIO numbers and I2C addresses, of the reference board. The bench board has those of the slots, the bus and the console. A test holds them against the netlists.</summary>
internal static class PinMap
{
    public const int SlotCount = 3;

    public const int Pwm1 = 25;
    public const int Pwm2 = 26;
    public const int Pwm3 = 27;
    public const int ChargerPwm = 4;

    public const int Enable1 = 18;
    public const int Enable2 = 19;
    public const int Enable3 = 23;
    public const int ChargerEnable = 13;

    public const int Heartbeat = 2;
    public const int Tripped = 15;

    /// <summary>The LED and the button share it, active low.</summary>
    public const int LedAndButton = 0;

    public const int ModuleVolts1 = 36;
    public const int ModuleVolts2 = 39;
    public const int ModuleVolts3 = 34;

    public const int Thermistor1 = 35;
    public const int Thermistor2 = 32;
    public const int Thermistor3 = 33;

    public const int ConsoleTransmit = 17;
    public const int ConsoleReceive = 16;

    public const int Rs485Transmit = 14;
    public const int Rs485Receive = 5;
    public const int Rs485DriverEnable = 12;

    public const int I2cData = 21;
    public const int I2cClock = 22;

    public const int SensorAddress1 = 0x40;
    public const int SensorAddress2 = 0x41;
    public const int SensorAddress3 = 0x44;
    public const int BusSensorAddress = 0x45;
    public const int ChargerSensorAddress = 0x43;
    public const int SourceSensorAddress = 0x42;

    /// <summary>The TCA9534, whose pins follow as bits.</summary>
    public const int ExpanderAddress = 0x20;

    public const int PowerOffBit = 1 << 0;

    /// <summary>The other slots' follow it.</summary>
    public const int Connect1Bit = 1 << 1;

    public const int SourceConnectBit = 1 << 4;
    public const int LoadBit = 1 << 5;
    public const int ArmBit = 1 << 6;

    /// <summary>The one input, low while the load switch is open.</summary>
    public const int LoadFaultBit = 1 << 7;
}
