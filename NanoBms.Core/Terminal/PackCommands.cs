using NanoBms.Core.Orders;
using NanoBms.Core.Records;
using NanoBms.Core.Text;

namespace NanoBms.Core.Terminal;

/// <summary>The commands that act on the pack.</summary>
internal sealed class PackCommands(Pack pack, OrderDesk orders)
{
    private readonly Pack _pack = pack;
    private readonly OrderDesk _orders = orders;

    public string? Start(Request request)
    {
        if (PackSummary.MissingSetup(_pack) is string missing)
        {
            return request.Fail(missing);
        }

        if (request.Step == 0)
        {
            _orders.Start();
            return _pack.IsStoppedByFault ? "a fault holds the pack off; see 'faults'"
                : HasUnsavedLabel() ? "a slot with a new label waits for 'save'" : null;
        }

        return request.Ok();
    }

    public string? Stop(Request request)
    {
        _orders.Stop();
        return request.Ok();
    }

    public string? Eject(Request request)
    {
        int number = Request.SlotNumber(request.Word(1), _pack.Slots.Length);
        if (number == 0)
        {
            return request.FailForSlot(request.Word(1), _pack.Slots.Length);
        }

        if (request.Step > 0)
        {
            return request.Ok();
        }

        Slot slot = _pack.Slots[number - 1];
        string name = "slot " + number.ToString();
        if (slot.Module.IsAbsent)
        {
            return request.Fail(name + " is empty");
        }

        _orders.Eject(slot);
        if (slot.Status.State < SlotState.Connecting)
        {
            return name + " can be pulled";
        }

        return "unloading " + name
            + (_pack.Outputs.RunningCount <= 1 && !_pack.Charger.Output.IsRunning ? ", the last: the bus will go off" : CanOthersCarryTheLoad(slot) ? "" : "; the load is too big for the others");
    }

    public string? GiveSoc(Request request)
    {
        int number = Request.SlotNumber(request.Word(1), _pack.Slots.Length);
        if (number == 0)
        {
            return request.FailForSlot(request.Word(1), _pack.Slots.Length);
        }

        if (!request.TryNumber(2, "%", out int percent) || percent < 0 || percent > 100 * FixedPoint.One)
        {
            return request.Fail("the charge must be a number from 0 to 100 %");
        }

        Slot slot = _pack.Slots[number - 1];
        if (!slot.Gauge.IsBattery || slot.Module.IsAbsent)
        {
            return request.Fail("slot " + number.ToString() + " holds no labelled battery");
        }

        if (percent is > 0 and <= FixedPoint.One && request.WordsFrom(2).IndexOf('%') < 0)
        {
            request.Understood = FixedPoint.Format(percent) + " %, nearly empty; a full battery is 100, not 1";
        }

        _orders.GiveSoc(slot, FixedPoint.ToFloat(percent) / 100f);
        return request.Ok();
    }

    public string? Load(Request request)
    {
        string word = request.Word(1);
        if (word != "on" && word != "off")
        {
            return request.Fail("usage: load on|off");
        }

        if (!_pack.Config.Board.HasChargerAndLoad)
        {
            return request.Fail("this board has no load switch; 'stop' switches everything off");
        }

        _orders.SetLoad(word == "on");
        return request.Ok();
    }

    public string? Off(Request request)
    {
        if (!_pack.Config.Board.IsReference)
        {
            return request.Fail("only the reference board can cut its own supply");
        }

        _orders.SetOff(true);
        return request.Ok();
    }

    public string? Reboot(Request request)
    {
        _orders.Reboot();
        return request.Ok();
    }

    public string? Clear(Request request)
    {
        _orders.ClearFaults();
        return request.Ok();
    }

    private bool HasUnsavedLabel()
    {
        foreach (Slot slot in _pack.Slots)
        {
            if (slot.Config.ContradictsSavedLabel)
            {
                return true;
            }
        }

        return false;
    }

    private bool CanOthersCarryTheLoad(Slot leaving)
    {
        float amps = 0f;
        foreach (Slot slot in _pack.Slots)
        {
            if (slot != leaving && slot.Output.IsRunning && !slot.IsEjectAsked)
            {
                amps += slot.BusSideAmps(slot.Plan.DischargeAmps);
            }
        }

        return _pack.Bus.ModuleAmps <= amps + _pack.Config.Board.NoiseAmps;
    }
}
