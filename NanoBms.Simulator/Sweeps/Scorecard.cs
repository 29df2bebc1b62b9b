namespace NanoBms.Simulator.Sweeps;

/// <summary>The worst value of each figure over many seeded runs, which may report from several threads.</summary>
internal sealed class Scorecard
{
    private readonly Lock _lock = new();
    private readonly Dictionary<Figure, Score> _scores = [];
    private readonly SortedSet<int> _missedSeeds = [];

    public IReadOnlyCollection<int> MissedSeeds => _missedSeeds;

    public Score? this[Figure figure] => _scores.GetValueOrDefault(figure);

    /// <param name="figure">What was measured.</param>
    /// <param name="value">NaN counts as the worst there is.</param>
    /// <param name="where">Enough to find the case again.</param>
    public void Note(Figure figure, double value, string where)
    {
        double badness = double.IsNaN(value) ? double.PositiveInfinity : figure.IsFloor ? -value : value;
        lock (_lock)
        {
            Score? old = _scores.GetValueOrDefault(figure);
            int misses = (old?.Misses ?? 0) + (figure.IsMetBy(value) ? 0 : 1);
            int cases = (old?.Cases ?? 0) + 1;
            if (!figure.IsMetBy(value) && Score.SeedIn(where) is { } seed)
            {
                _missedSeeds.Add(seed);
            }

            // Ties go by name, so that the order of the threads does not show.
            bool isWorst = old is null || badness > old.Badness || (badness == old.Badness && string.CompareOrdinal(where, old.Where) < 0);
            _scores[figure] = isWorst || old is null ? new Score(value, badness, where, cases, misses) : old with { Cases = cases, Misses = misses };
        }
    }

    public void Note(Figure figure, Peak peak, string where) => Note(figure, peak.Value, $"{where}, at {peak.Seconds:0.##} s");

    /// <summary>Notes how many there were, and names the first.</summary>
    public void Note(Figure figure, IEnumerable<Incident> incidents, string where)
    {
        List<Incident> all = [.. incidents.OrderBy(incident => incident.Seconds)];
        Note(figure, all.Count, all.Count == 0 ? where : $"{where}, first {all[0]}");
    }

    /// <summary>One line for each figure that was missed or never measured.</summary>
    public IEnumerable<string> Misses(IEnumerable<Figure> figures) =>
        from figure in figures
        let score = this[figure]
        where score is null || score.Misses > 0
        select score is null ? $"{figure.Name}: not measured" : $"{figure.Name}: {score.Worst:G4} {figure.Unit} against {figure.Bar}, at {score.Where} ({score.Misses} of {score.Cases} cases)";
}

internal sealed record Score(double Worst, double Badness, string Where, int Cases, int Misses)
{
    /// <summary>That of the worst case, where one stands out.</summary>
    public int? Seed => Worst != 0 || Misses > 0 ? SeedIn(Where) : null;

    public static int? SeedIn(string where) => where.Split(' ', ',') is ["seed", var text, ..] && int.TryParse(text, out int seed) ? seed : null;
}
