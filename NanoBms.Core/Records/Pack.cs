using NanoBms.Core.Specs;

namespace NanoBms.Core.Records;

/// <summary>All that is known of the pack, as one record for each owner. Anyone may read them; docs/architecture.md says who writes which.</summary>
internal sealed class Pack
{
    public readonly Clock Clock = new();
    public readonly PackConfig Config = new();
    public readonly PackOrders Orders = new();
    public readonly BusReading Bus = new();
    public readonly PackSafety Safety = new();
    public readonly PackEstimate Estimate = new();
    public readonly PackCharge Charge = new();
    public readonly PackStatus Status = new();
    public readonly PackPlan Plan = new();
    public readonly PackOutputs Outputs;
    public readonly SharingTrial Trial = new();
    public readonly StoredHealth Stored = new();
    public readonly RunHistory History = new();
    public readonly EventQueue Events;

    public readonly Slot[] Slots;
    public readonly Charger Charger = new();

    public Pack(int slotCount)
    {
        Events = new EventQueue(this);
        Outputs = new PackOutputs(slotCount);
        Slots = new Slot[slotCount];
        for (int k = 0; k < slotCount; k++)
        {
            Slots[k] = new Slot(k);
        }
    }

    /// <summary>Whether a fault stands anywhere.</summary>
    public bool HasFault
    {
        get
        {
            Fault active = Safety.Active | Charger.Faults.Active;
            foreach (Slot slot in Slots)
            {
                active |= slot.Faults.Active;
            }

            return active != Fault.None;
        }
    }

    /// <summary>Whether the board is named and a module has its label. Nothing runs until then.</summary>
    public bool IsSetUp
    {
        get
        {
            bool hasLabel = false;
            foreach (Slot slot in Slots)
            {
                hasLabel |= slot.Config.Chemistry != null;
            }

            return hasLabel && Config.IsBoardSet;
        }
    }

    /// <summary>Whether a fault keeps every stage off. Without a load switch, that is also the only way to shed the load.</summary>
    public bool IsStoppedByFault => (Safety.Reactions & (Config.Board.HasChargerAndLoad ? Reaction.Stop : Reaction.Stop | Reaction.ShedLoad)) != 0;
}
