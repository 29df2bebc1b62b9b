namespace NanoBms.Core.Modbus;

/// <summary>
/// The register map. Each row packs an address, a type and the counts to a unit, so the table takes no heap. The manual's map
/// is made from the rows and their comments. Masters rely on every row: change none.
/// </summary>
internal static class Map
{
    public const int AddressMask = 0xFF;
    public const int Signed = 0x100;
    public const int Wide = 0x200;
    public const int Times = 0x400;

    public const int Registers = 61;
    public const int Slots = 3;
    public const int FirstSlot = 24;
    public const int RegistersPerSlot = 12;

    public const int Version = 0 + Times; // Map version
    public const int SlotCount = 1 + Times; // Slots
    public const int UptimeSeconds = 2 + Wide + Times; // Time since boot, s
    public const int BusVolts = 4 + (Times * 1000); // Bus voltage, V
    public const int PackAmps = 5 + Signed + (Times * 100); // Pack current, A
    public const int PackWatts = 6 + Signed + (Times * 10); // Pack power, W
    public const int PackPercent = 7 + (Times * 10); // Pack charge, %
    public const int RemainingAh = 8 + (Times * 10); // Remaining charge, Ah
    public const int FullAh = 9 + (Times * 10); // Full charge, Ah
    public const int ChargeLimitAmps = 10 + (Times * 100); // Charge limit, A
    public const int DischargeLimitAmps = 11 + (Times * 100); // Discharge limit, A
    public const int PackFaults = 12 + Wide + Times; // Pack faults
    public const int PackState = 14 + Times; // Pack state
    public const int ChargerState = 15 + Times; // Charger state
    public const int ChargedWh = 16 + Wide + Times; // Energy charged, Wh
    public const int DischargedWh = 18 + Wide + Times; // Energy discharged, Wh
    public const int SourceVolts = 20 + (Times * 1000); // Source voltage, V
    public const int SourceWatts = 21 + (Times * 10); // Source power, W
    public const int SourceWh = 22 + Wide + Times; // Source energy, Wh

    // The first slot's. The others follow.
    public const int SlotState = FirstSlot + Times; // State
    public const int ModuleVolts = FirstSlot + 1 + (Times * 1000); // Voltage, V
    public const int SlotAmps = FirstSlot + 2 + Signed + (Times * 100); // Current, A
    public const int ModulePercent = FirstSlot + 3 + (Times * 10); // Charge, %
    public const int ModuleCelsius = FirstSlot + 4 + Signed + (Times * 10); // Temperature, °C
    public const int ModuleAh = FirstSlot + 5 + (Times * 10); // Capacity, Ah
    public const int ModuleMilliohms = FirstSlot + 6 + (Times * 10); // Resistance, mΩ
    public const int SlotWaitReason = FirstSlot + 7 + Times; // Wait reason
    public const int SlotFaults = FirstSlot + 8 + Wide + Times; // Faults

    public const int MinutesToEmpty = 60 + Times; // Time to empty, min
}
