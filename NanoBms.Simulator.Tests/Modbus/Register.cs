using System.Text.RegularExpressions;
using NanoBms.Core.Modbus;

namespace NanoBms.Simulator.Tests.Modbus;

/// <summary>A row of the firmware's map, unpacked.</summary>
/// <param name="Slot">0 for the pack's.</param>
internal sealed partial record Register(string Name, string Unit, int Address, string Type, decimal Step, int Slot)
{
    /// <summary>With the first slot's rows only.</summary>
    public static IReadOnlyList<Register> Rows { get; } =
    [
        .. from row in Row().Matches(File.ReadAllText(Repository.PathOf("NanoBms.Core/Modbus/Map.cs")))
           let code = (int)typeof(Map).GetField(row.Groups["field"].Value).GetRawConstantValue()
           let address = code & Map.AddressMask
           orderby address
           select new Register(
               row.Groups["name"].Value,
               row.Groups["unit"].Value,
               address,
               (code & Map.Wide) != 0 ? "u32" : (code & Map.Signed) != 0 ? "s16" : "u16",
               1m / (code / Map.Times),
               address is >= Map.FirstSlot and < Map.FirstSlot + Map.RegistersPerSlot ? 1 : 0),
    ];

    public static IEnumerable<Register> All => Rows.SelectMany(row => row.InEverySlot).OrderBy(row => row.Address);

    public IEnumerable<Register> InEverySlot => Slot == 0
        ? [this]
        : Enumerable.Range(0, Map.Slots).Select(index => this with { Address = Address + (index * Map.RegistersPerSlot), Slot = index + 1 });

    public string FullName => Slot == 0 ? Name : $"Module {Slot} {Name.ToLowerInvariant()}";

    public long Unknown => Type switch { "u16" => 0xFFFF, "s16" => 0x8000, _ => 0xFFFFFFFF };

    [GeneratedRegex(@"const int (?<field>\w+) = .*; // (?<name>[^,\r\n]+)(, (?<unit>\S+))?")]
    private static partial Regex Row();
}
