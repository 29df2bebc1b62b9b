namespace NanoBms.Simulator.Input.Profiles;

/// <summary>What a column measures, and the words by which a header says so.</summary>
internal sealed class Quantity
{
    public static readonly Quantity Time = new(
        "time", "time_s", double.MaxValue, "time t timestamp datetime date elapsed uptime runtime clock epoch zeit datum uhrzeit temps durée tiempo",
        new("s", 1, "s sec secs second seconds sekunden"),
        new("ms", 1e-3, "ms msec msecs millis millisec millisecond milliseconds"),
        new("µs", 1e-6, "us \u00B5s \u03BCs usec micros microsec microsecond microseconds"),
        new("ns", 1e-9, "ns nanosecond nanoseconds"),
        new("min", 60, "min mins minute minutes minuten"),
        new("h", 3600, "h hr hrs hour hours stunden"),
        new("days", 86_400, "d day days"),
        new("weeks", 604_800, "week weeks"));

    public static readonly Quantity Amps = new(
        "current", "amps", 1e6, "current curr i amperage strom courant corriente",
        new("A", 1, "a amp amps ampere amperes ampère ampères"),
        new("mA", 1e-3, "ma mamp mamps milliamp milliamps milliampere milliamperes"),
        new("µA", 1e-6, "ua \u00B5a \u03BCa microamp microamps microampere microamperes"),
        new("nA", 1e-9, "na nanoamp nanoamps nanoampere nanoamperes"),
        new("kA", 1e3, "ka kiloamp kiloamps kiloampere kiloamperes"));

    public static readonly Quantity Volts = new(
        "voltage", "volts", 1e4, "voltage u vbat vbatt spannung tension",
        new("V", 1, "v volt volts"),
        new("mV", 1e-3, "mv millivolt millivolts"),
        new("µV", 1e-6, "uv \u00B5v \u03BCv microvolt microvolts"));

    public static readonly Quantity Celsius = new(
        "temperature", "celsius", 1e4, "temperature temp temperatur température temperatura",
        new("°C", 1, "c degc celsius centigrade"),
        new("°F", 5 / 9.0, "f degf fahrenheit", Zero: 32),
        new("K", 1, "k kelvin", Zero: 273.15));

    public static readonly Quantity Irradiance = new(
        "irradiance", "irradiance", 1e5, "irradiance irradiation insolation radiation sun ghi gi poa einstrahlung globalstrahlung",
        new("W/m²", 1, "wpersqm"),
        new("kW/m²", 1e3, "kwpersqm"));

    /// <summary>Whatever is known to be none of the above.</summary>
    public static readonly Quantity Other = new(
        "other", "", 0, "power energy capacity resistance soc",
        new Unit("", 1, "w kw mw watt watts milliwatts kilowatts wh kwh mwh whr kwhr whpersqm kwhpersqm kwhrpersqm ah mah amphour amphours ohm ohms percent lux lx hsun elevation azimuth zenith"));

    private Quantity(string name, string header, double limit, string words, params Unit[] units)
    {
        Name = name;
        Header = header;
        Limit = limit;
        Words = words.Split(' ');
        Units = units;
    }

    public static IReadOnlyList<Quantity> All { get; } = [Time, Amps, Volts, Celsius, Irradiance, Other];

    public string Name { get; }

    /// <summary>The header that the manual gives it, which no other column can contest.</summary>
    public string Header { get; }

    public double Limit { get; }

    public IReadOnlyList<string> Words { get; }

    /// <summary>The first is meant where a header names none.</summary>
    public IReadOnlyList<Unit> Units { get; }

    public Unit? UnitCalled(string word) => Units.FirstOrDefault(unit => unit.Spellings.Split(' ').Contains(word));
}

/// <param name="Spellings">In lower case, with spaces between them.</param>
internal sealed record Unit(string Symbol, double Factor, string Spellings, double Zero = 0)
{
    public double ToStandard(double value) => (value - Zero) * Factor;
}
