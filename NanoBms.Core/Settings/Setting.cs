using System;
using NanoBms.Core.Text;

namespace NanoBms.Core.Settings;

[Flags]
internal enum Traits
{
    None = 0,

    /// <summary>Each slot has its own, named mN.NAME.</summary>
    PerSlot = 1,

    /// <summary>Says what hardware there is: "none" until it is given, and fixed while that hardware runs.</summary>
    Label = 2,

    /// <summary>"auto" until it is given: the board or the chemistry decides.</summary>
    Auto = 4,
    Whole = 8,
}

/// <summary>A row of the <see cref="SettingTable"/>. A value is a <see cref="FixedPoint"/> number, the index of a choice, or <see cref="Blank"/>.</summary>
internal sealed class Setting
{
    /// <summary>"none" or "auto".</summary>
    public const int Blank = int.MinValue;

    public readonly SettingKey Key;
    public readonly string Name;
    public readonly string Meaning;
    public readonly Traits Traits;
    public readonly int Min;
    public readonly int Max;
    public readonly int Default;

    // The unit of a number, or the words of a choice.
    private readonly string _words;

    public readonly bool IsChoice;

    public Setting(SettingKey key, string name, Traits traits, float min, float max, float byDefault, string unit, string meaning)
    {
        Key = key;
        Name = name;
        Meaning = meaning;
        Traits = traits;
        Min = FixedPoint.From(min);
        Max = FixedPoint.From(max);
        Default = (traits & (Traits.Label | Traits.Auto)) != 0 ? Blank : FixedPoint.From(byDefault);
        _words = unit;
    }

    public Setting(SettingKey key, string name, Traits traits, string choices, int byDefault, string meaning)
    {
        Key = key;
        Name = name;
        Meaning = meaning;
        Traits = traits;
        IsChoice = true;
        Max = choices.Split('|').Length - 1;
        Default = byDefault;
        _words = choices;
    }

    public string Unit => IsChoice ? "" : _words;

    public string Range => IsChoice ? _words : FixedPoint.Format(Min) + " to " + FixedPoint.Format(Max);

    private string BlankWord => (Traits & Traits.Auto) != 0 ? "auto" : "none";

    public string NameIn(int slotNumber) => slotNumber == 0 ? Name : "m" + slotNumber.ToString() + "." + Name;

    public bool Allows(int value) =>
        value == Default || (value >= Min && value <= Max && ((Traits & Traits.Whole) == 0 || value % FixedPoint.One == 0));

    public string Format(int value) => value == Blank ? BlankWord : IsChoice ? _words.Split('|')[value] : FixedPoint.Format(value);

    /// <summary>Returns false where the text is no value of this setting.</summary>
    public bool TryRead(string text, out int value)
    {
        value = Blank;
        if (Default == Blank && text == BlankWord)
        {
            return true;
        }

        if (!IsChoice)
        {
            return FixedPoint.TryRead(text, _words.ToLower(), out value) && Allows(value);
        }

        string[] choices = _words.Split('|');
        for (value = 0; value < choices.Length; value++)
        {
            if (choices[value] == text)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>What <see cref="TryRead"/> takes, in words.</summary>
    public string Describe()
    {
        string kind = IsChoice ? "" : (Traits & Traits.Whole) != 0 ? "a whole number from " : "a number from ";
        return kind + Range + (Unit == "" ? "" : " " + Unit) + ((Traits & Traits.Auto) != 0 ? ", or auto" : "");
    }
}
