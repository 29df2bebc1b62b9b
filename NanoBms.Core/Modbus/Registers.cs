using NanoBms.Core.LedAndButton;
using NanoBms.Core.Records;

namespace NanoBms.Core.Modbus;

/// <summary>Copies the pack's records into the registers, a part at a time.</summary>
internal sealed class Registers
{
    private const int MapVersion = 1;
    private const int PackParts = 3;
    private const long MicrojoulesPerWattHour = 3_600_000_000;

    private readonly Pack _pack;
    private readonly StatusLed _led;
    private readonly RegisterImage _image;
    private int _part;

    public Registers(Pack pack, StatusLed led, RegisterImage image)
    {
        _pack = pack;
        _led = led;
        _image = image;
        image.PutWhole(Map.Version, MapVersion);
        image.PutWhole(Map.SlotCount, pack.Slots.Length);
        RefreshTotals();
    }

    public void RefreshNext()
    {
        Slot[] slots = _pack.Slots;
        int part = _part;
        _part = (part + 1) % (PackParts + (slots.Length < Map.Slots ? slots.Length : Map.Slots));
        if (part == 0)
        {
            RefreshBusAndSource();
        }
        else if (part == 1)
        {
            RefreshSums();
        }
        else if (part == 2)
        {
            RefreshTotals();
        }
        else
        {
            RefreshSlot(slots[part - PackParts]);
        }
    }

    private void RefreshBusAndSource()
    {
        Pack pack = _pack;
        RegisterImage image = _image;
        BusReading bus = pack.Bus;
        bool hasAmps = pack.Config.IsBoardSet && bus.IsWhole;
        image.PutWhole(Map.UptimeSeconds, pack.Clock.Seconds);
        image.Put(Map.BusVolts, bus.Volts, bus.Current.Word >= 0 && !bus.IsJammed);
        image.Put(Map.PackAmps, bus.ModuleAmps, hasAmps);
        image.Put(Map.PackWatts, bus.ModuleAmps * bus.Volts, hasAmps);

        Charger charger = pack.Charger;
        bool hasSourceVolts = pack.Config.Board.HasChargerAndLoad && !charger.Source.IsSilent;
        image.Put(Map.SourceVolts, charger.Source.Volts, hasSourceVolts);
        image.Put(Map.SourceWatts, charger.Source.Volts * charger.Estimate.Amps, hasSourceVolts);
        image.PutWhole(Map.ChargerState, (int)charger.Status.State);

        _led.Poll();
        image.PutWhole(Map.PackState, (int)_led.Condition);
        image.PutWhole(Map.PackFaults, (int)(pack.Safety.Active | charger.Faults.Active));
    }

    private void RefreshSums()
    {
        Pack pack = _pack;
        float chargeAmps = 0f;
        float dischargeAmps = 0f;
        foreach (Slot slot in pack.Slots)
        {
            if (slot.Output.IsRunning)
            {
                chargeAmps += slot.BusSideAmps(slot.Plan.ChargeAmps);
                dischargeAmps += slot.BusSideAmps(slot.Plan.DischargeAmps);
            }
        }

        RegisterImage image = _image;
        PackCharge charge = pack.Charge;
        image.Put(Map.PackPercent, 100f * charge.Soc, charge.HasSoc);
        image.Put(Map.RemainingAh, charge.AmpHours, charge.HasSoc);
        image.Put(Map.FullAh, charge.FullAmpHours, charge.HasSoc);
        image.Put(Map.MinutesToEmpty, charge.MinutesToEmpty, charge.MinutesToEmpty != PackCharge.NoTime);
        image.Put(Map.ChargeLimitAmps, chargeAmps, true);
        image.Put(Map.DischargeLimitAmps, dischargeAmps, true);
    }

    private void RefreshTotals()
    {
        Pack pack = _pack;
        long chargedMicrojoules = 0;
        long dischargedMicrojoules = 0;
        foreach (Slot slot in pack.Slots)
        {
            chargedMicrojoules += slot.Lifetime.ChargedMicrojoules;
            dischargedMicrojoules += slot.Lifetime.DischargedMicrojoules;
        }

        RegisterImage image = _image;
        image.PutWhole(Map.ChargedWh, (int)(chargedMicrojoules / MicrojoulesPerWattHour));
        image.PutWhole(Map.DischargedWh, (int)(dischargedMicrojoules / MicrojoulesPerWattHour));
        image.PutWhole(Map.SourceWh, (int)(pack.Charger.Estimate.LifetimeMicrojoules / MicrojoulesPerWattHour));
    }

    private void RefreshSlot(Slot slot)
    {
        RegisterImage image = _image;
        ModuleReading module = slot.Module;
        bool hasSoc = slot.Gauge.HasSoc && !module.IsAbsent;
        int offset = slot.Index * Map.RegistersPerSlot;
        image.PutWhole(Map.SlotState + offset, (int)slot.Status.State);
        image.Put(Map.ModuleVolts + offset, slot.Estimate.Volts, module.HasVolts);
        image.Put(Map.SlotAmps + offset, slot.Output.IsRunning ? slot.Current.Amps : 0f, !module.IsAbsent && slot.Current.Word >= 0);
        image.Put(Map.ModulePercent + offset, 100f * slot.Gauge.Soc, hasSoc);
        image.Put(Map.ModuleCelsius + offset, module.Celsius, module.Thermistor == Thermistor.Good);
        image.Put(Map.ModuleAh + offset, slot.Gauge.CapacityAh, hasSoc);
        image.Put(Map.ModuleMilliohms + offset, 1000f * slot.Estimate.Ohms, slot.Estimate.AreOhmsLearned && !module.IsAbsent);
        image.PutWhole(Map.SlotWaitReason + offset, slot.Status.State == SlotState.Waiting ? (int)slot.Status.Wait : 0);
        image.PutWhole(Map.SlotFaults + offset, (int)slot.Faults.Active);
    }
}
