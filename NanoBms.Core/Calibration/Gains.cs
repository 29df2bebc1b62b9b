using NanoBms.Core.Settings;

namespace NanoBms.Core.Calibration;

/// <summary>Changes the sensors' gains, which are settings like any other.</summary>
internal sealed class Gains(SettingValues values)
{
    private readonly SettingValues _values = values;

    /// <summary>Whether the gain would still be in its range. One that is not points to a wrong part or a wrong reading.</summary>
    public bool CanScale(SettingKey key, int slotNumber, float ratio) =>
        ratio >= 0.5f && ratio <= 2f && SettingTable.Of(key).Allows(Scaled(key, slotNumber, ratio));

    public void Scale(SettingKey key, int slotNumber, float ratio)
    {
        _values.Put(key, slotNumber, Scaled(key, slotNumber, ratio));
        _values.Apply(slotNumber);
    }

    private int Scaled(SettingKey key, int slotNumber, float ratio) => (int)((_values.Get(key, slotNumber) * ratio) + 0.5f);
}
