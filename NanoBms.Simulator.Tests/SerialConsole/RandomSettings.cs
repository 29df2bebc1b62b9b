using NanoBms.Core.Records;
using NanoBms.Core.Settings;
using NanoBms.Core.Specs;

namespace NanoBms.Simulator.Tests.SerialConsole;

/// <summary>Makes random settings, and judges whatever came of them.</summary>
internal static class RandomSettings
{
    /// <summary>Within the setting's own range. It may still contradict another.</summary>
    public static string Line(Random random)
    {
        Setting setting = SettingTable.At(random.Next(SettingTable.CountFor(3)), out int slotNumber);
        int value = random.Next(8) == 0 ? setting.Default : random.Next(setting.Min, setting.Max + 1);
        value -= value != setting.Default && setting.Traits.HasFlag(Traits.Whole) ? value % 10_000 : 0;
        return $"set {setting.NameIn(slotNumber)} {setting.Format(value)}";
    }

    /// <summary>The bounds are written out, so that a mistake in the table shows too.</summary>
    public static void AssertSafe(Pack pack)
    {
        PackConfig config = pack.Config;
        Assert.IsTrue(Enum.IsDefined(config.Policy));
        Assert.IsTrue(config.MinBusVolts >= 0 && config.MinBusVolts < config.MaxBusVolts && config.MaxBusVolts <= 17.5f);
        Assert.IsInRange(0.98f, 1.02f, config.VoltsGain);
        Assert.IsInRange(0.9f, 1.1f, config.BusAmpsGain);
        foreach (Slot slot in pack.Slots)
        {
            ModuleConfig module = slot.Config;
            Assert.IsInRange(0f, 10f, module.DischargeAmps);
            Assert.IsInRange(0f, 10f, module.ChargeAmps);
            Assert.IsInRange(0f, 100f, module.Weight);
            Assert.IsInRange(0.9f, 1.1f, module.AmpsGain);
            Assert.IsTrue(module.MinCelsius < module.MaxCelsius && module.MinChargeCelsius < module.MaxChargeCelsius && module.MaxCelsius <= 80);
            Assert.IsInRange(0f, 1f, slot.Gauge.Soc);
            Assert.IsInRange(pack.Config.Board.MinOhms, pack.Config.Board.MaxOhms, slot.Estimate.Ohms);
            if (module.Chemistry?.Curve is not null)
            {
                (float lowest, float highest) = module.Chemistry.Name switch { "lfp" => (2.5f, 3.65f), "nmc" => (2.7f, 4.25f), _ => (1.5f, 2.5f) };
                Assert.IsTrue(lowest <= module.MinCellVolts && module.MinCellVolts < module.MaxCellVolts && module.MaxCellVolts <= highest);
                Assert.IsTrue(module.Cells is >= 1 and <= 12 && module.CapacityAh > 0 && slot.Gauge.CapacityAh > 0);
            }
        }
    }
}
