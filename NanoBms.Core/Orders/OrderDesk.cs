using NanoBms.Core.Records;

namespace NanoBms.Core.Orders;

/// <summary>Takes what the console, the button, storage and the board's upkeep ask of the pack. The owners act on it in the next tick.</summary>
internal sealed class OrderDesk(Pack pack)
{
    private const int DisputeMs = 60_000;

    private readonly Pack _pack = pack;

    // Each use is a change.
    private PackOrders Changed
    {
        get
        {
            _pack.Orders.Revision++;
            return _pack.Orders;
        }
    }

    /// <summary>Call once the drive is loaded.</summary>
    public void Boot() => Changed.AwaitsSetup = !_pack.IsSetUp || _pack.Stored.RefusedSettings > 0;

    public void Start()
    {
        PackOrders orders = Changed;
        orders.IsStopAsked = orders.AwaitsSetup = orders.IsOffAsked = false;
        foreach (Slot slot in _pack.Slots)
        {
            slot.Orders.EjectedModule = SlotOrders.NoModule;
        }
    }

    public void Stop() => Changed.IsStopAsked = true;

    public void Eject(Slot slot)
    {
        slot.Orders.EjectedModule = slot.Module.Removals;
        _pack.Orders.Revision++;
    }

    public void DisputeLabel(Slot slot)
    {
        slot.Orders.DisputedLabel = slot.Config.Labels;
        slot.Orders.DisputedUntilMs = _pack.Clock.Ms + DisputeMs;
    }

    public void NoteTyping() => _pack.Orders.TypedAtMs = _pack.Clock.Ms;

    public void SetLoad(bool isOn) => Changed.IsLoadOffAsked = !isOn;

    public void SetOff(bool isOff) => Changed.IsOffAsked = isOff;

    public void SetShuttingDown(bool isShuttingDown) => Changed.IsShuttingDown = isShuttingDown;

    public void Reboot() => Changed.IsRebootAsked = true;

    public void AwaitSetup() => Changed.AwaitsSetup = true;

    public void NoteSaved() => Changed.AwaitsSetup &= !_pack.IsSetUp;

    public void GiveSoc(Slot slot, float soc)
    {
        slot.Orders.GivenSoc = soc;
        slot.Orders.SocsGiven++;
        _pack.Orders.Revision++;
    }

    public void ClearFaults()
    {
        if (_pack.HasFault)
        {
            _pack.Events.Post(EventKind.Cleared, 0, "");
        }

        Changed.Clears++;
    }
}
