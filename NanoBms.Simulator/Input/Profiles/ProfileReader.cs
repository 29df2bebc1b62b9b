namespace NanoBms.Simulator.Input.Profiles;

/// <summary>Reads one quantity from a log, for a scenario to play from the time of an event.</summary>
internal static class ProfileReader
{
    private const double MaxSeconds = 1e8;

    /// <param name="quantity">Amps, unless given.</param>
    public static Profile Read(string path, Quantity? quantity = null, string? column = null, string? timeColumn = null) =>
        Parse(TextFile.Read(path, LogReader.MaxMegabytes), path, quantity, column, timeColumn);

    /// <param name="text">With LF line ends.</param>
    public static Profile Parse(string text, string file, Quantity? quantity = null, string? column = null, string? timeColumn = null)
    {
        quantity ??= Quantity.Amps;
        Log log = LogReader.Parse(text, file, new Wanted(Quantity.Time, timeColumn, "time_column"), new Wanted(quantity, column, "column"));
        double span = log.Seconds[^1] - log.Seconds[0];
        return span > MaxSeconds
            ? throw new Place(file).Error($"the profile lasts {span:N0} s, past the limit of {MaxSeconds:N0}; check the time's unit")
            : new Profile(log.Seconds, log[quantity], log.Account);
    }
}
