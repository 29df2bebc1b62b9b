namespace NanoBms.Simulator.Tests.Modbus;

/// <summary>The manual's configurations for other tools, made from the map.</summary>
internal static class Recipes
{
    private static readonly string[] s_leftOut =
        ["Map version", "Slots", "Time since boot", "Remaining charge", "Full charge", "Charge limit", "Discharge limit", "Capacity", "Resistance", "Wait reason"];

    public static string HomeAssistant => $"""
        modbus:
          - name: nanobms
            type: serial
            method: rtu
            port: /dev/ttyUSB0
            baudrate: 19200
            bytesize: 8
            parity: "N"
            stopbits: 1
            sensors:
        {Sensors("      ", row => $"unique_id: nanobms_{row.Address}, address: {row.Address}", HomeAssistantKind)}
        """;

    public static string EspHome => $$"""
        uart: { id: rs485, tx_pin: GPIO17, rx_pin: GPIO16, baud_rate: 19200 }
        modbus: { uart_id: rs485, flow_control_pin: GPIO4, send_wait_time: 1s }
        modbus_controller: { address: 1, update_interval: 5s }
        sensor:
        {{Sensors("  ", row => $"address: {row.Address}", EspHomeKind)}}
        """;

    private static string HomeAssistantKind(Register row) =>
        $"device_address: 1, data_type: {row.Type.Replace("s", "int").Replace("u", "uint")}, nan_value: 0x{row.Unknown:X}"
        + (row.Step == 1 ? "" : $", scale: {Scale(row)}, precision: {row.Step.Scale}");

    private static string EspHomeKind(Register row) =>
        $"platform: modbus_controller, register_type: holding, value_type: {row.Type switch { "u16" => "U_WORD", "s16" => "S_WORD", _ => "U_DWORD" }}, "
        + $"accuracy_decimals: {row.Step.Scale}, "
        + $"lambda: \"return x == {(row.Type == "s16" ? "-" : "")}0x{row.Unknown:X} ? NAN : x{(row.Step == 1 ? "" : $" * {Scale(row)}f")};\"";

    // People expect a battery's current to be negative while it discharges.
    private static decimal Scale(Register row) => row is { Type: "s16", Unit: "A" or "W" } ? -row.Step : row.Step;

    private static string Meaning(Register row) => row.Unit switch
    {
        "V" => "voltage",
        "A" => "current",
        "W" => "power",
        "Wh" => "energy",
        "%" => "battery",
        "°C" => "temperature",
        "min" => "duration",
        _ => null,
    } is { } deviceClass
        ? $"unit_of_measurement: \"{row.Unit}\", device_class: {deviceClass}, state_class: {(row.Unit == "Wh" ? "total" : "measurement")}"
        : null;

    // The first sensor of a kind is spelled out, and the others borrow from it.
    private static string Sensors(string indent, Func<Register, string> identity, Func<Register, string> kind)
    {
        Dictionary<string, string> anchors = [];
        return string.Join('\n', Register.All.Where(row => !s_leftOut.Contains(row.Name)).Select(row =>
        {
            string own = $"name: {row.FullName}, {identity(row)}";
            string shared = string.Join($",\n{indent}    ", new[] { Meaning(row), kind(row) }.OfType<string>());
            return anchors.TryAdd(shared, $"r{row.Address}")
                ? $"{indent}- &{anchors[shared]} {{ {own},\n{indent}    {shared} }}"
                : $"{indent}- {{ <<: *{anchors[shared]}, {own} }}";
        }));
    }
}
