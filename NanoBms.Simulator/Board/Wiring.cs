namespace NanoBms.Simulator.Board;

/// <summary>The boards' copper. It shares nothing with the firmware's pin map, so that a mistake there shows.</summary>
internal static class Wiring
{
    public const int PinCount = 40;
    public const int ChargerPwm = 4;
    public const int ChargerEnable = 13;
    public const int Heartbeat = 2;
    public const int RevisionAArm = 5;
    public const int Tripped = 15;
    public const int Panel = 0;
    public const int I2cData = 21;
    public const int I2cClock = 22;
    public const int ConsoleTransmit = 17;
    public const int ConsoleReceive = 16;
    public const int Rs485Transmit = 14;
    public const int Rs485Receive = 5;
    public const int Rs485DriverEnable = 12;
    public const int ExpanderAddress = 0x20;

    // The expander's pins.
    public const int PowerOff = 0;
    public const int SourceConnect = 4;
    public const int LoadOn = 5;
    public const int Arm = 6;
    public const int LoadFault = 7;

    public static readonly int[] Pwm = [25, 26, 27];
    public static readonly int[] Enable = [18, 19, 23];
    public static readonly int[] ModuleVolts = [36, 39, 34];
    public static readonly int[] Thermistor = [35, 32, 33];

    /// <summary>On the expander.</summary>
    public static readonly int[] Connect = [1, 2, 3];

    /// <summary>The bus sensor's, the slots', the charger stage's and the source's.</summary>
    public static readonly int[] SensorAddresses = [0x45, 0x40, 0x41, 0x44, 0x43, 0x42];
}
