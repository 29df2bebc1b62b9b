using NanoBms.Core.Settings;
using NanoBms.Core.Text;

namespace NanoBms.Core.Terminal;

/// <summary>Reads the value of a `set` as labels and people write it, and says what it understood wherever there was room for doubt.</summary>
internal static class TypedValue
{
    private const int Thousand = 1000;

    /// <summary>Reads a value as `dump` prints it, or with its unit.</summary>
    public static bool TryPlain(Request request, Setting setting, int slotNumber, out int value)
    {
        string text = request.WordsFrom(2);
        bool isRead = setting.TryRead(text, out value);
        Note(request, setting, slotNumber, value, !isRead || setting.IsChoice || value == Setting.Blank ? null : Doubt(text, setting, value));
        return isRead;
    }

    /// <summary>Reads a value as a battery's label has it.</summary>
    public static bool TryLabelWords(Request request, Setting setting, int slotNumber, out int value)
    {
        string text = request.WordsFrom(2);
        value = Setting.Blank;
        bool isRead = setting.Key switch
        {
            SettingKey.Chemistry => setting.TryRead(text = LabelWords.Chemistry(text), out value),
            SettingKey.Cells => setting.TryRead(LabelWords.Cells(text), out value),
            SettingKey.CapacityAh => FixedPoint.TryRead(text, "mah", out value) && text.Contains("mah") && value < FixedPoint.Huge && setting.Allows(value /= Thousand),
            _ => false,
        };

        // LFP batteries are sold as lithium-ion too, and the limits of NMC would ruin them.
        Note(request, setting, slotNumber, value, !isRead ? null : text == "nmc" ? "; a label with 12.8 V or LiFePO4 on it means lfp" : "");
        return isRead;
    }

    private static string? Doubt(string text, Setting setting, int value) =>
        FixedPoint.MayGroupThousands(text, ',') ? "; a comma is a decimal point"
        : setting.Key != SettingKey.CapacityAh ? null
        : value <= setting.Max / Thousand && FixedPoint.MayGroupThousands(text, '.') ? "; thousands take no point"
        : value >= Thousand * FixedPoint.One && !text.Contains("ah") ? "; for mAh, type the unit"
        : null;

    private static void Note(Request request, Setting setting, int slotNumber, int value, string? hint)
    {
        if (hint != null)
        {
            request.Understood = (setting.NameIn(slotNumber) + " = " + setting.Format(value) + " " + setting.Unit).TrimEnd(' ') + hint;
        }
    }
}
