using NanoBms.Core.Protect;
using NanoBms.Core.Records;

namespace NanoBms.Core.Terminal;

/// <summary>Walks the active faults, the pack's, each slot's and the charger's, and gives two lines for each.</summary>
internal sealed class FaultList(Pack pack)
{
    private readonly Pack _pack = pack;
    private int _slotNumber;
    private Fault _listed;
    private bool _foundAny;
    private string? _cause;

    public bool IsAtEnd;

    public void Rewind()
    {
        _slotNumber = 0;
        _listed = Fault.None;
        _foundAny = false;
        _cause = null;
        IsAtEnd = false;
    }

    /// <summary>Returns null where it came to the end with nothing more to say.</summary>
    public string? Next()
    {
        if (_cause is string cause)
        {
            _cause = null;
            return "  " + cause;
        }

        for (; _slotNumber <= _pack.Slots.Length + 1; _slotNumber++, _listed = Fault.None)
        {
            Faults faults = _slotNumber == 0 ? _pack.Safety : _slotNumber > _pack.Slots.Length ? _pack.Charger.Faults : _pack.Slots[_slotNumber - 1].Faults;
            Fault left = faults.Active & ~_listed;
            if (left != Fault.None)
            {
                return Describe(FaultTable.FirstRowOf(left), faults);
            }
        }

        IsAtEnd = true;
        return _foundAny ? null : "faults: none";
    }

    private string Describe(int row, Faults faults)
    {
        FaultRule rule = FaultTable.Row(row);
        Fault fault = (Fault)(1 << row);
        _listed |= fault;
        _foundAny = true;
        _cause = (_slotNumber > 0 && _slotNumber <= _pack.Slots.Length ? LabelAdvice.Cause(fault, _pack.Slots[_slotNumber - 1]) : null) ?? FaultConditions.Of(fault);
        string ending = fault == Fault.WrongLabel ? ", latched until it is relabelled" : (faults.Latched & fault) != 0 ? ", latched until 'clear'" : (faults.Paused & fault) != 0 ? ", until an hour after it ends" : "";
        return "fault: " + Words.OfPlace(_slotNumber > _pack.Slots.Length ? PackEvent.Charger : _slotNumber) + " " + rule.Name + " (" + Words.Of(rule.Reaction) + ending + ")";
    }
}
