using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Loads;

/// <summary>A hut's year from midsummer on: sun and cloud, frost in winter, a fridge, lights and an inverter in the evening.</summary>
internal sealed class Year
{
    public const int Days = 365;
    public const double DaySeconds = 24 * Hour;

    private const double Hour = 3600;
    private const double CloudSeconds = 600;

    private readonly Draw _draw;
    private readonly List<ScenarioEvent> _events = [];
    private readonly List<(double Seconds, double Sun)> _sun = [];

    private Year(int seed) => _draw = new Draw(seed);

    /// <param name="seed">Chooses the weather and the sensors' errors.</param>
    /// <param name="days">With fewer than 365 the seasons pass faster.</param>
    public static Scenario Of(int seed, int days)
    {
        Year year = new(seed);
        for (int day = 0; day < days; day++)
        {
            double summer = Math.Cos(2 * Math.PI * day / days);
            year.AddWeather(day * DaySeconds, summer);
            year.AddLoads(day * DaySeconds, summer);
        }

        return new Scenario
        {
            DurationSeconds = days * DaySeconds,
            Seed = seed,
            Modules =
            [
                new() { Chemistry = ModuleChemistry.Lfp, Cells = 4, CapacityAh = 100, Soc = 0.8, Ohms = 0.015 },
                new() { Chemistry = ModuleChemistry.LeadAcid, Cells = 6, CapacityAh = 80, Soc = 0.8, Ohms = 0.02, DrainAmps = 0.003 },
                new() { Chemistry = ModuleChemistry.Nmc, Cells = 4, CapacityAh = 40, Soc = 0.8, Ohms = 0.04 },
            ],
            Events =
            [
                new SunEvent(0, [.. year._sun.Select(point => point.Seconds)], [.. year._sun.Select(point => point.Sun)]),
                new ChargerEvent(0, new PanelSpec(22.5, 18.5, 8.6, 8.1)),
                .. year._events,
            ],
        };
    }

    /// <param name="midnight">When the day begins.</param>
    /// <param name="summer">1 at midsummer, and -1 at midwinter.</param>
    private void AddWeather(double midnight, double summer)
    {
        double daylightSeconds = (12 + (4 * summer)) * Hour;
        double cloud = _draw.Between(0, 1);
        for (double seconds = 0; seconds < DaySeconds; seconds += CloudSeconds)
        {
            double fromNoon = Math.Min(0.5, Math.Abs(seconds - (DaySeconds / 2)) / daylightSeconds);
            double clear = _draw.Chance(cloud) ? _draw.Between(0.15, 0.5) : 1;
            _sun.Add((midnight + seconds, Math.Round((750 + (250 * summer)) * Math.Cos(Math.PI * fromNoon) * clear)));
        }

        double meanCelsius = 11 + (13 * summer) + _draw.Between(-4, 4);
        for (double seconds = 0; seconds < DaySeconds; seconds += CloudSeconds)
        {
            _events.Add(new TemperatureEvent(midnight + seconds, 0, meanCelsius + (6 * Math.Cos(2 * Math.PI * (seconds - (15 * Hour)) / DaySeconds))));
        }
    }

    private void AddLoads(double midnight, double summer)
    {
        CurrentLoad idle = new(0.1);
        for (double start = midnight + 60; start < midnight + DaySeconds; start += Hour)
        {
            double seconds = start + _draw.Between(0, 60);
            bool isEvening = (int)((start - midnight) / Hour) == 19;
            _events.AddRange(isEvening
                ? [new LoadEvent(seconds, new PowerLoad(_draw.Between(30, 80)) { Farads = 0.005, RippleHertz = 100, OnVolts = 11, OffVolts = 10 })]
                : [new LoadEvent(seconds, new CurrentLoad(14)), new LoadEvent(seconds + 0.15, new CurrentLoad(3.5))]);
            _events.Add(new LoadEvent(seconds + (isEvening ? 0.5 * Hour : (0.13 + (0.1 * summer)) * Hour), idle));
        }
    }
}
