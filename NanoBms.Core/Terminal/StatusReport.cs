using NanoBms.Core.Ports;
using NanoBms.Core.Protect;
using NanoBms.Core.Sense;
using NanoBms.Core.Settings;
using NanoBms.Core.Specs;
using NanoBms.Core.Standalone;
using NanoBms.Core.State;
using NanoBms.Core.Text;

namespace NanoBms.Core.Terminal;

/// <summary>status and faults. Each line is read in its own tick, and fits 80 columns.</summary>
internal sealed class StatusReport(Pack pack, SettingValues settings, Orders orders, Uptime uptime, ISystem system)
{
    private const int HeadLines = 5;
    private const int NotesPerSlot = 2;
    private const string Nothing = "-";

    private readonly Pack _pack = pack;
    private readonly SettingValues _settings = settings;
    private readonly Orders _orders = orders;
    private readonly Uptime _uptime = uptime;
    private readonly ISystem _system = system;
    private readonly FaultList _faults = new(pack);
    private int _tailLine;

    /// <summary>The loop's timer, once it has run.</summary>
    public TickTimer Timer = new();

    public string? Status(Request request)
    {
        Slot[] slots = _pack.Slots;
        int line = request.Step - HeadLines;
        if (line < 0)
        {
            _faults.Rewind();
            _tailLine = 0;
            return Head(request.Step);
        }

        if (line < slots.Length)
        {
            return Row(slots[line]);
        }

        line -= slots.Length;
        if (line < NotesPerSlot * slots.Length)
        {
            Slot slot = slots[line / NotesPerSlot];
            string? note = line % NotesPerSlot == 0 ? StateNote(slot) : GaugeNote(slot);
            return note == null ? null : "slot " + (slot.Index + 1).ToString() + ": " + note;
        }

        return _faults.IsAtEnd ? Tail(request) : _faults.Next();
    }

    public string? Faults(Request request)
    {
        if (request.Step == 0)
        {
            _faults.Rewind();
            return "";
        }

        return _faults.IsAtEnd ? request.Ok() : _faults.Next();
    }

    private static string Row(Slot slot)
    {
        string volts = slot.HasVolts ? Digits.Of(slot.Volts, 2) : Nothing;
        string amps = slot.IsRunning ? Digits.Of(slot.Amps, 2) : Nothing;
        string duty = slot.IsRunning ? Digits.Of(slot.AppliedDuty, 3) : Nothing;
        string soc = slot.Gauge.HasSoc ? Digits.Of(100f * slot.Gauge.Soc, 1) : Nothing;
        string milliohms = slot.Resistance.IsLearned ? Digits.Of(1000f * slot.Resistance.Ohms, 0) : Nothing;
        string celsius = slot.Thermistor == Thermistor.Good ? Digits.Of(slot.Celsius, 0) : Nothing;
        return (slot.Index + 1).ToString().PadRight(5) + Words.Of(slot).PadRight(11) + volts.PadLeft(7) + amps.PadLeft(7) + duty.PadLeft(7)
            + soc.PadLeft(7) + milliohms.PadLeft(7) + celsius.PadLeft(7) + "  " + Words.LabelOf(slot.Config);
    }

    private static string Milliseconds(int microseconds) => Digits.Of(microseconds / 1000f, 1) + " ms";

    private static string? GaugeNote(Slot slot) => slot.Gauge.HasSoc && slot.Gauge.IsGuess
        ? "SOC is a guess until it nears full or empty; 'soc " + (slot.Index + 1).ToString() + " PERCENT' gives it"
        : null;

    private string? Head(int line)
    {
        Pack pack = _pack;
        switch (line)
        {
            case 0:
                return "pack: " + _orders.Summary();

            case 1:
                return pack.Config.Board == null ? null : "board: " + pack.Board.Name + ", policy " + SettingTable.Of(SettingKey.Policy).Format((int)pack.Config.Policy);

            case 2:
                string limit = pack.Limit == BusLimit.Off ? "" : ", limit: " + Words.Of(pack.Limit);
                string where = pack.Limit == BusLimit.Duty && pack.BindingSlot is Slot binding ? " in slot " + (binding.Index + 1).ToString() : "";
                string amps = pack.Config.Board == null ? "" : ", " + Digits.Of(pack.BusAmps, 2) + " A";
                return "bus: " + Digits.Of(pack.BusVolts, 2) + " V" + amps + limit + where;

            case 3:
                return pack.Board.IsReference ? "charger input: " + Words.Of(pack.Charger) : null;

            default:
                return "slot state        volts   amps   duty  soc %   mOhm  deg C  label";
        }
    }

    private string? StateNote(Slot slot)
    {
        if (slot.State == SlotState.Waiting)
        {
            return "waiting: " + Words.Of(slot.Wait);
        }

        if (slot.State == SlotState.Ejected)
        {
            return "can be pulled; 'start' takes it back";
        }

        if (slot.Config.Chemistry == null)
        {
            int number = slot.Index + 1;
            string missing = _settings.ChemistryIn(number) is not Chemistry ? ".chemistry" : slot.Config.Cells == 0 ? ".cells" : ".capacity_ah";
            return slot.WasAbsent ? null : "needs its label; set m" + number.ToString() + missing;
        }

        CurrentLimit limit = slot.BindingLimit(_pack.TotalAmps < 0f);
        return limit == CurrentLimit.None ? null : "current limited by " + Words.Of(limit);
    }

    private string? Tail(Request request) => _tailLine++ switch
    {
        0 => _settings.IsUnsaved ? "settings: changed; 'save' keeps them" : null,
        1 => "tick: " + Milliseconds(Timer.WorkMicroseconds) + " of 40, worst " + Milliseconds(Timer.WorstWorkMicroseconds) + ", " + Timer.Overruns.ToString() + " overruns",
        2 => Timer.FlashWrites == 0 ? null : "flash writes: " + Timer.FlashWrites.ToString() + ", holding a tick for up to " + Milliseconds(Timer.WorstFlashMicroseconds),
        3 => "memory: " + _system.FreeBytes().ToString() + " bytes free; up " + Digits.OfDuration(_uptime.Seconds),
        _ => request.Ok(),
    };
}
