using NanoBms.Core.Orders;
using NanoBms.Core.Records;
using NanoBms.Core.Settings;
using NanoBms.Core.Storage;
using NanoBms.Core.Text;

namespace NanoBms.Core.Terminal;

/// <summary>get, set, save, defaults and dump.</summary>
internal sealed class SettingCommands(Pack pack, SettingValues values, SettingRules rules, Store store, OrderDesk orders)
{
    private readonly Pack _pack = pack;
    private readonly SettingValues _values = values;
    private readonly SettingRules _rules = rules;
    private readonly Store _store = store;
    private readonly OrderDesk _orders = orders;
    private readonly int _count = SettingTable.CountFor(pack.Slots.Length);

    // What the command under way names
    private Setting? _setting;
    private string _bareName = "";
    private int _slotNumber;
    private int _value;
    private bool _isValid;
    private int _place;
    private int _groupEnd;

    public bool IsName(string name) => Look(name) != null;

    public bool IsSlot(string name) => Request.SlotNumber(name, _pack.Slots.Length) > 0;

    public string WithoutSlot(string name)
    {
        Look(name);
        return _bareName;
    }

    /// <summary>Null where it names no setting. A slot's setting without its slot stands for the first slot's.</summary>
    public string? Explain(string name)
    {
        Look(name);
        return _slotNumber >= 0 && SettingTable.Find(_bareName) is Setting setting ? Explain(setting, SlotFor(setting)) : null;
    }

    public string? Get(Request request)
    {
        int step = request.Step;
        if (step == 0)
        {
            _setting = Look(request.Word(1));
            ChooseGroup(request.Word(1));
            return "";
        }

        if (_groupEnd > 0)
        {
            return _place < _groupEnd ? Explain(SettingTable.At(_place++, out int slotNumber), slotNumber) : request.Ok();
        }

        return _setting == null ? Suggest(request) : step == 1 ? Explain(_setting, _slotNumber) : request.Ok();
    }

    public string? Set(Request request)
    {
        if (request.Step == 0)
        {
            _setting = Look(request.Word(1));
            _orders.NoteTyping();
            return "";
        }

        if (_setting is not Setting setting)
        {
            return Suggest(request);
        }

        if (request.Step == 1 || (request.Step == 2 && !_isValid))
        {
            _isValid = request.Step == 1 ? TypedValue.TryPlain(request, setting, _slotNumber, out _value) : TypedValue.TryLabelWords(request, setting, _slotNumber, out _value);
            return _isValid && _value == _values.Get(setting.Key, _slotNumber) ? request.Ok() : "";
        }

        if (!_isValid)
        {
            return request.Fail(setting.NameIn(_slotNumber) + " must be " + setting.Describe());
        }

        if (_rules.Objection(setting, _slotNumber, _value) is string objection)
        {
            // The label that it runs under may be the wrong one.
            if (setting.Key is SettingKey.Chemistry or SettingKey.Cells)
            {
                _orders.DisputeLabel(_pack.Slots[_slotNumber - 1]);
            }

            return request.Fail(objection);
        }

        int labels = _slotNumber > 0 ? _pack.Slots[_slotNumber - 1].Config.Labels : 0;
        _values.Put(setting.Key, _slotNumber, _value);
        _values.Apply(_slotNumber);
        if (_slotNumber > 0 && _pack.Slots[_slotNumber - 1].Config.Labels != labels)
        {
            request.Restart(AdviseOnLabel);
            return "";
        }

        return request.Ok();
    }

    public string? Save(Request request)
    {
        SettingsFile file = _store.Settings;
        if (request.Step == 0)
        {
            _store.Save();
            request.IsWaiting = true;
        }

        if (_store.IsHurrying)
        {
            return "";
        }

        if (file.HasFailed)
        {
            return request.Fail("the flash refused the write; the settings hold until the next restart");
        }

        _orders.NoteSaved();
        return request.Ok();
    }

    public string? Defaults(Request request)
    {
        int slotNumber = request.Step;
        if (slotNumber == 0 && _rules.ObjectionToRelabel(0) is string objection)
        {
            return request.Fail(objection);
        }

        // The board goes first, and nothing can start without it.
        _values.Reset(slotNumber);
        _values.Apply(slotNumber);
        _orders.AwaitSetup();
        return slotNumber < _pack.Slots.Length ? "" : request.Ok();
    }

    public string? Dump(Request request)
    {
        if (request.Step == _count)
        {
            return request.Ok();
        }

        Setting setting = SettingTable.At(request.Step, out int slotNumber);
        return "set " + setting.NameIn(slotNumber) + " " + setting.Format(_values.Get(setting.Key, slotNumber));
    }

    private string? AdviseOnLabel(Request request) => request.Step switch
    {
        0 => LabelAdvice.Ceiling(_pack.Slots[_slotNumber - 1]),
        1 => LabelAdvice.Warning(_pack.Slots[_slotNumber - 1], _pack),
        _ => request.Ok(),
    };

    /// <summary>Splits mN. off a name, and returns the setting where the whole name is right.</summary>
    private Setting? Look(string name)
    {
        int dot = name.IndexOf('.');
        bool hasSlot = dot > 1 && name[0] == 'm' && name[1] <= '9';
        _slotNumber = hasSlot ? Request.SlotNumber(name.Substring(1, dot - 1), _pack.Slots.Length) : 0;
        _bareName = hasSlot ? name.Substring(dot + 1) : name;
        if (hasSlot && _slotNumber == 0)
        {
            _slotNumber = -1;
            return null;
        }

        return SettingTable.Find(_bareName) is Setting setting && hasSlot == ((setting.Traits & Traits.PerSlot) != 0) ? setting : null;
    }

    /// <summary>No name stands for all the settings, and a slot's for its own.</summary>
    private void ChooseGroup(string name)
    {
        int slotNumber = _setting == null ? Request.SlotNumber(name, _pack.Slots.Length) : 0;
        _place = slotNumber == 0 ? 0 : SettingTable.CountFor(slotNumber - 1);
        _groupEnd = name == "" ? _count : slotNumber == 0 ? 0 : SettingTable.CountFor(slotNumber);
    }

    private string Suggest(Request request)
    {
        if (request.Nearest(SettingTable.NameAt, _bareName) is not string name)
        {
            return "";
        }

        if (SettingTable.Find(name) is Setting nearest)
        {
            name = nearest.NameIn(SlotFor(nearest));
        }

        string slots = _slotNumber < 0 ? "; slots are 1 to " + _pack.Slots.Length.ToString() : "";
        return request.Fail("no setting " + Request.Quote(request.Word(1)) + slots + Request.Suggestion(name, "'get' lists them"));
    }

    private int SlotFor(Setting setting) => (setting.Traits & Traits.PerSlot) == 0 ? 0 : _slotNumber > 0 ? _slotNumber : 1;

    private string Explain(Setting setting, int slotNumber)
    {
        int value = _values.Get(setting.Key, slotNumber);
        int autoValue = value == Setting.Blank && (setting.Traits & Traits.Auto) != 0 ? _values.AutoValue(setting.Key, slotNumber) : Setting.Blank;
        string unit = setting.Unit;
        return setting.NameIn(slotNumber) + " = " + setting.Format(autoValue == Setting.Blank ? value : autoValue)
            + (autoValue == Setting.Blank ? " (" : " (auto; ") + setting.Range + (unit == "" ? "" : " ") + unit + "): " + setting.Meaning;
    }
}
