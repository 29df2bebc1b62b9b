using NanoBms.Proof;
using NanoBms.Simulator.Cost;
using NanoBms.Simulator.Input;

Action? proof = args switch
{
    ["tests"] => TestsProof.Run,
    ["replay"] => () => ReplayProof.Run([ScenarioFile.Open("paper").Scenario, Workout.Scenario, Polling.Scenario, Dialogue.Scenario, .. Enumerable.Range(1, 4).Select(Gauntlet.Of)]),
    ["replay", .. var names] => () => ReplayProof.Run([.. names.Select(name => ScenarioFile.Open(name).Scenario)]),
    ["week"] => WeekProof.Run,
    _ => null,
};
if (proof is null || !File.Exists("NanoBms.sln"))
{
    Console.Error.WriteLine("In the root of the checkout: dotnet run --project NanoBms.Proof -- tests | replay [SCENARIO...] | week");
    return 2;
}

try
{
    proof();
    return 0;
}
catch (Exception e) when (e is ProofException or InputException)
{
    Console.Error.WriteLine(e.Message);
    return e is InputException ? 2 : 1;
}
