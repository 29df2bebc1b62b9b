using NanoBms.Core.Records;
using NanoBms.Core.Specs;
using NanoBms.Core.Text;

namespace NanoBms.Core.Terminal;

/// <summary>stream: readings as CSV. All of a row is from one tick, and a row that finds the console busy is dropped.</summary>
internal sealed class Telemetry(Pack pack)
{
    public const long Never = long.MaxValue;

    private const int SlowestHertz = FixedPoint.One / 100;
    private const int FastestHertz = 25 * FixedPoint.One;
    private const int PackFields = 7;
    private const int FieldsPerSlot = 4;
    private const int LongestField = 8;

    // Ticks come a millisecond early as often as late.
    private const int EarlyMs = 10;

    private readonly Pack _pack = pack;
    private readonly Clock _clock = pack.Clock;
    private int _periodMs;

    // The board whose columns the last header named.
    private BoardProfile? _headed;

    /// <summary>From when <see cref="TakeRow"/> has a line.</summary>
    public long DueMs = Never;

    public string? Stream(Request request)
    {
        if (request.ArgumentCount == 1 && request.Word(1) is "off" or "0")
        {
            Stop();
            return request.Ok();
        }

        if (!request.TryNumber(1, "Hz", out int hertz) || hertz < SlowestHertz || hertz > FastestHertz)
        {
            return request.Fail("the rate must be a number from 0.01 to 25 Hz, or off");
        }

        _periodMs = 1000 * FixedPoint.One / hertz;
        _headed = null;
        DueMs = 0;
        return request.Ok();
    }

    public void Stop() => DueMs = Never;

    public string TakeRow()
    {
        if (_headed != _pack.Config.Board)
        {
            _headed = _pack.Config.Board;
            return Header();
        }

        long nowMs = _clock.Ms;
        DueMs = (nowMs - DueMs < _periodMs ? DueMs : nowMs - EarlyMs) + _periodMs;
        return (nowMs / 1000).ToString() + Readings((int)(nowMs % 1000));
    }

    private string Header()
    {
        string header = "time_s,bus_v,bus_a";
        for (int number = 1; number <= _pack.Slots.Length; number++)
        {
            string slot = ",m" + number.ToString();
            header += slot + "_a" + slot + "_v" + slot + "_duty" + slot + "_soc";
        }

        return _pack.Config.Board.HasChargerAndLoad ? header + ",charger_v,charger_a,load_on,load_a" : header;
    }

    /// <summary>Written from its end, as digits come, over a row of commas. This is the dearest job of the console, so it has no loop over digits.</summary>
    private string Readings(int milliseconds)
    {
        BusReading bus = _pack.Bus;
        Slot[] slots = _pack.Slots;
        char[] chars = new string(',', (PackFields + (FieldsPerSlot * slots.Length)) * LongestField).ToCharArray();
        int at = chars.Length - 1;
        if (_pack.Config.Board.HasChargerAndLoad)
        {
            Charger charger = _pack.Charger;
            at = Prepend(chars, at, (int)(1000f * bus.Current.Amps));
            chars[at] = _pack.Outputs.IsLoadOn ? '1' : '0';
            at = Prepend(chars, Prepend(chars, at - 2, (int)(1000f * charger.Output.Duty * bus.ChargerAmps)), (int)(1000f * charger.Source.Volts));
        }

        for (int k = slots.Length - 1; k >= 0; k--)
        {
            Slot slot = slots[k];
            at = slot.Gauge.HasSoc ? PrependFraction(chars, at, (int)(1000f * slot.Gauge.Soc)) : at - 1;
            at = PrependFraction(chars, at, (int)(1000f * slot.Output.Duty));
            at = slot.Module.HasVolts ? Prepend(chars, at, (int)(1000f * slot.Estimate.Volts)) : at - 1;
            at = Prepend(chars, at, (int)(1000f * slot.Current.Amps));
        }

        at = Prepend(chars, Prepend(chars, at, (int)(1000f * (bus.Current.Amps - bus.ChargerAmps))), (int)(1000f * bus.Volts));
        chars[at] = (char)('0' + (milliseconds / 10 % 10));
        chars[--at] = (char)('0' + (milliseconds / 100));
        chars[--at] = '.';
        return new string(chars, at, chars.Length - at);
    }

    /// <summary>Writes a field that ends at <paramref name="at"/>, and returns where the one before it ends. No sensor reads 100.</summary>
    private static int Prepend(char[] chars, int at, int thousandths)
    {
        int size = thousandths < 0 ? -thousandths : thousandths;
        chars[at] = (char)('0' + (size % 10));
        chars[at - 1] = (char)('0' + (size / 10 % 10));
        chars[at - 2] = (char)('0' + (size / 100 % 10));
        chars[at - 3] = '.';
        chars[at - 4] = (char)('0' + (size / 1000 % 10));
        if (size >= 10_000)
        {
            chars[--at - 4] = (char)('0' + (size / 10_000 % 10));
        }

        if (thousandths < 0)
        {
            chars[--at - 4] = '-';
        }

        return at - 6;
    }

    /// <summary>The same for a value from 0 to 1, in a quarter less.</summary>
    private static int PrependFraction(char[] chars, int at, int thousandths)
    {
        chars[at] = (char)('0' + (thousandths % 10));
        chars[at - 1] = (char)('0' + (thousandths / 10 % 10));
        chars[at - 2] = (char)('0' + (thousandths / 100 % 10));
        chars[at - 3] = '.';
        chars[at - 4] = (char)('0' + (thousandths / 1000));
        return at - 6;
    }
}
