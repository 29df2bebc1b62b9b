using NanoBms.Core.Ports;
using NanoBms.Core.Protect;
using NanoBms.Core.Records;
using NanoBms.Core.Settings;
using NanoBms.Core.Specs;
using NanoBms.Core.Storage;
using NanoBms.Core.Text;

namespace NanoBms.Core.Terminal;

/// <summary>status and faults. Each line is read in its own tick, and fits 80 columns.</summary>
internal sealed class StatusReport(Pack pack, SettingValues settings, SettingsFile settingsFile, LoopTiming timing, ISystem system)
{
    private const int HeadLines = 7;
    private const int NotesPerSlot = 2;
    private const string Nothing = "-";

    private readonly Pack _pack = pack;
    private readonly SettingValues _settings = settings;
    private readonly SettingsFile _settingsFile = settingsFile;
    private readonly LoopTiming _timing = timing;
    private readonly ISystem _system = system;
    private readonly FaultList _faults = new(pack);
    private int _tailLine;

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
        string volts = slot.Module.HasVolts ? Digits.Of(slot.Estimate.Volts, 2) : Nothing;
        string amps = slot.Output.IsRunning ? Digits.Of(slot.Current.Amps, 2) : Nothing;
        string duty = slot.Output.IsRunning ? Digits.Of(slot.Output.Duty, 3) : Nothing;
        string soc = slot.Gauge.HasSoc ? Digits.Of(100f * slot.Gauge.Soc, 1) : Nothing;
        string doubt = slot.Gauge.HasSoc ? Points(slot.Gauge.Doubt) : Nothing;
        string milliohms = slot.Estimate.AreOhmsLearned ? Digits.Of(1000f * slot.Estimate.Ohms, 0) : Nothing;
        string celsius = slot.Module.Thermistor == Thermistor.Good ? Digits.Of(slot.Module.Celsius, 0) : Nothing;
        return (slot.Index + 1).ToString().PadRight(5) + Words.Of(slot).PadRight(11) + volts.PadLeft(7) + amps.PadLeft(7) + duty.PadLeft(7)
            + soc.PadLeft(7) + doubt.PadLeft(4) + milliohms.PadLeft(6) + celsius.PadLeft(7) + "  " + Words.LabelOf(slot.Config);
    }

    /// <summary>Rounded up, as a doubt should be.</summary>
    private static string Points(float doubt) => ((int)((100f * doubt) + 0.99f)).ToString();

    private static string Charge(PackCharge charge)
    {
        int minutes = charge.MinutesToEmpty != PackCharge.NoTime ? charge.MinutesToEmpty : charge.MinutesToFull;
        string time = minutes == PackCharge.NoTime ? ""
            : ", " + (minutes < 60 ? "" : (minutes / 60).ToString() + " h ") + (minutes % 60).ToString() + (charge.MinutesToEmpty != PackCharge.NoTime ? " min to empty" : " min to full");
        return Digits.Of(100f * charge.Soc, 0) + " % +-" + Points(charge.Doubt) + ", " + Digits.Of(charge.WattHours, 0) + " Wh" + time;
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
                return "pack: " + PackSummary.Of(pack);

            case 1:
                return !pack.Config.IsBoardSet ? null : "board: " + pack.Config.Board.Name + ", policy " + SettingTable.Of(SettingKey.Policy).Format((int)pack.Config.Policy);

            case 2:
                string limit = pack.Plan.Limit == BusLimit.Off ? "" : ", limit: " + Words.Of(pack.Plan.Limit);
                string where = pack.Plan.Limit == BusLimit.Duty && pack.Plan.BindingSlot is Slot binding ? " in slot " + (binding.Index + 1).ToString() : "";
                string amps = !pack.Config.IsBoardSet ? "" : ", " + Digits.Of(pack.Bus.Current.Amps, 2) + " A";
                return "bus: " + Digits.Of(pack.Bus.Volts, 2) + " V" + amps + limit + where;

            case 3:
                return pack.Config.Board.HasChargerAndLoad ? "source: " + Source()
                    : pack.Config.Board.IsReference ? "charger input: " + (pack.Charger.Output.IsConnected ? "closed" : "open")
                    : null;
            case 4:
                return pack.Config.Board.HasChargerAndLoad ? "load: " + PackSummary.OfLoad(pack) : null;

            case 5:
                return pack.Charge.HasSoc ? "charge: " + Charge(pack.Charge) : null;

            default:
                return "slot state        volts   amps   duty  soc %  +-  mOhm  deg C  label";
        }
    }

    private string Source()
    {
        Charger charger = _pack.Charger;
        float volts = charger.Source.Volts;
        float amps = charger.Estimate.Amps;
        return charger.Status.State == ChargerState.NoSource ? "none"
            : Digits.Of(volts, 2) + " V, " + Digits.Of(amps, 2) + " A, " + Digits.Of(volts * amps, 1) + " W, limit: " + PackSummary.OfCharger(_pack);
    }

    private CurrentLimit BindingLimit(Slot slot)
    {
        SlotPlan plan = slot.Plan;
        bool isCharging = _pack.Plan.IsCharging;
        return !slot.Output.IsRunning || !plan.IsLimited ? CurrentLimit.None
            : slot.BusSideAmps(isCharging ? plan.ChargeAmps : plan.DischargeAmps) < plan.StageAmps ? isCharging ? plan.ChargeCause : plan.DischargeCause
            : slot.Status.Admission < 1f ? CurrentLimit.Admission
            : CurrentLimit.Stage;
    }

    private string? StateNote(Slot slot)
    {
        if (slot.Status.State == SlotState.Waiting)
        {
            return "waiting: " + Words.Of(slot.Status.Wait);
        }

        if (slot.Status.State == SlotState.Ejected)
        {
            return "can be pulled; 'start' takes it back";
        }

        if (slot.Config.Chemistry == null)
        {
            int number = slot.Index + 1;
            string missing = _settings.ChemistryIn(number) is not Chemistry ? ".chemistry" : slot.Config.Cells == 0 ? ".cells" : ".capacity_ah";
            return slot.Module.IsAbsent ? null : "needs its label; set m" + number.ToString() + missing;
        }

        CurrentLimit limit = BindingLimit(slot);
        return limit == CurrentLimit.None ? null : "current limited by " + Words.Of(limit);
    }

    private string? Tail(Request request) => _tailLine++ switch
    {
        0 => _settingsFile.IsUnsaved ? "settings: changed; 'save' keeps them" : null,
        1 => "tick: " + Milliseconds(_timing.WorkMicroseconds) + " of 40, worst " + Milliseconds(_timing.WorstWorkMicroseconds) + ", " + _timing.Overruns.ToString() + " overruns",
        2 => _timing.FlashWrites == 0 ? null : "flash writes: " + _timing.FlashWrites.ToString() + ", holding a tick for up to " + Milliseconds(_timing.WorstFlashMicroseconds),
        3 => "collector: pauses for up to " + Milliseconds(_timing.WorstCollectionMicroseconds),
        4 => "memory: " + _system.FreeBytes().ToString() + " bytes free; up " + Digits.OfDuration(_pack.Clock.Seconds),
        _ => request.Ok(),
    };
}
