namespace NanoBms.Core.Records;

/// <summary>Carries events from the control steps to the log, so that acting never waits for logging.</summary>
internal sealed class EventQueue(Pack pack)
{
    private const int Capacity = 8;

    private readonly Pack _pack = pack;

    // Events are rare, so each is made when it happens, and none takes up heap meanwhile.
    private readonly PackEvent?[] _events = new PackEvent?[Capacity];
    private int _first;

    public int Count;
    public int PostedAtTick = -1;

    /// <summary>Notes this tick's readings with it. A full queue keeps its oldest events: the first of a cascade is the cause.</summary>
    public void Post(EventKind kind, int place, string detail)
    {
        Pack pack = _pack;
        PostedAtTick = pack.Clock.Ticks;
        if (Count == Capacity)
        {
            return;
        }

        int seconds = pack.Clock.Seconds;
        Slot? slot = place > 0 && place <= pack.Slots.Length ? pack.Slots[place - 1] : null;
        _events[(_first + Count++) % Capacity] =
            slot != null ? new PackEvent(kind, place, detail, seconds, slot.Estimate.Volts, slot.Current.Amps, slot.Module.Thermistor == Thermistor.Good, slot.Module.Celsius)
            : place == PackEvent.Charger ? new PackEvent(kind, place, detail, seconds, pack.Charger.Source.Volts, pack.Bus.ChargerAmps, false, 0f)
            : new PackEvent(kind, place, detail, seconds, pack.Bus.Volts, pack.Bus.Current.Amps, false, 0f);
    }

    /// <summary>The oldest event, or null.</summary>
    public PackEvent? Take()
    {
        PackEvent? oldest = _events[_first];
        if (oldest != null)
        {
            _events[_first] = null;
            _first = (_first + 1) % Capacity;
            Count--;
        }

        return oldest;
    }
}
