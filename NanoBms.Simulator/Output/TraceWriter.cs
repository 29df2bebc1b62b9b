using System.Globalization;
using System.Text;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Output;

/// <summary>Writes samples as CSV rows, as they come and without allocating.</summary>
internal sealed class TraceWriter
{
    // Sample times are sums of floating-point numbers.
    private const double SlackSeconds = 1e-6;

    private static readonly string[] SlotColumns = ["on", "duty", "a", "v", "soc", "state", "soc_est", "ohms_est"];

    private readonly Stream _output;
    private readonly double _everySeconds;
    private readonly byte[] _row = new byte[1024];
    private int _length;
    private double _dueSeconds;

    /// <param name="everySeconds">Keeps the first sample at or after each multiple of this; 0 keeps all.</param>
    public TraceWriter(Stream output, double everySeconds)
    {
        _output = output;
        _everySeconds = everySeconds;
        IEnumerable<string> slots = Enumerable.Range(1, Scenario.SlotCount).SelectMany(slot => SlotColumns.Select(name => $"m{slot}_{name}"));
        IEnumerable<string> doubts = Enumerable.Range(1, Scenario.SlotCount).Select(slot => $"m{slot}_soc_doubt");
        string[] names = ["time_s", "bus_v", "bus_a", .. slots, "load_v", "load_a", "charger_v", "charger_a", .. doubts, "charger_duty", "charger_best_w", "charger_state"];
        output.Write(Encoding.UTF8.GetBytes($"{string.Join(',', names)}\n"));
    }

    public void Add(Sample sample)
    {
        if (_everySeconds > SlackSeconds)
        {
            if (sample.Seconds + SlackSeconds < _dueSeconds)
            {
                return;
            }

            _dueSeconds = (Math.Floor((sample.Seconds + SlackSeconds) / _everySeconds) + 1) * _everySeconds;
        }

        _length = 0;

        // Six digits could not tell one tick from the next after 10,000 s.
        Append(sample.Seconds, "G11");
        Append(sample.BusVolts);
        Append(sample.BusAmps);
        foreach (SlotSample slot in sample.Slots)
        {
            Append(slot.On ? "1" : "0");
            Append(slot.Duty);
            Append(slot.Amps);
            Append(slot.Volts);
            Append(slot.Soc);
            Append(slot.State);
            Append(slot.SocEstimate);
            Append(slot.OhmsEstimate);
        }

        Append(sample.LoadVolts);
        Append(sample.LoadAmps);
        Append(sample.Source.Volts);
        Append(sample.Source.Amps);
        foreach (SlotSample slot in sample.Slots)
        {
            Append(slot.SocDoubt);
        }

        Append(sample.Source.On ? sample.Source.Duty : 0);
        Append(sample.Source.BestWatts);
        Append(sample.Source.Reason);
        _row[_length - 1] = (byte)'\n';
        _output.Write(_row, 0, _length);
    }

    private void Append(double? value, string format = "G6")
    {
        if (value is { } number && double.IsFinite(number))
        {
            // Adding zero turns -0 into 0.
            (number + 0.0).TryFormat(_row.AsSpan(_length), out int written, format, CultureInfo.InvariantCulture);
            _length += written;
        }

        _row[_length++] = (byte)',';
    }

    private void Append(string? word)
    {
        int written = Encoding.UTF8.GetBytes(word, _row.AsSpan(_length));
        _row.AsSpan(_length, written).Replace((byte)',', (byte)';');
        _length += written;
        _row[_length++] = (byte)',';
    }
}
