using Mono.Cecil;

namespace NanoBms.Proof;

/// <summary>NanoBms.Tests on nanoCLR. A test that crashes the interpreter ends the run in silence, so the passes are counted.</summary>
internal static class TestsProof
{
    private const string Passed = "Test passed,";

    public static void Run()
    {
        string[] peFiles = Toolchain.Build("Tests");
        using ModuleDefinition tests = ModuleDefinition.ReadModule("build/Tests/bin/Release/netnano1.0/NFUnitTest.dll");
        List<string> cases = [.. Cases(tests)];
        if (cases.Count == 0)
        {
            throw new ProofException("NanoBms.Tests holds no tests");
        }

        string[] output = Toolchain.Interpret(peFiles);

        Console.WriteLine($"tests: {cases.Count}");
        Console.WriteLine($"passed: {output.Count(line => line.StartsWith(Passed, StringComparison.Ordinal))}");
        if (Complaint(cases, output) is { } complaint)
        {
            throw new ProofException(complaint);
        }
    }

    /// <summary>Null where every case passed.</summary>
    /// <param name="cases">A method's full name for each time that it should run.</param>
    /// <param name="output">The launcher's lines, as <c>Test passed,CLASS.METHOD.ROW,TIME</c>.</param>
    public static string? Complaint(IEnumerable<string> cases, IReadOnlyList<string> output)
    {
        List<string> open = [.. cases];
        foreach (string line in output.Where(line => line.StartsWith(Passed, StringComparison.Ordinal)))
        {
            open.Remove(Path.GetFileNameWithoutExtension(line.Split(',')[1]));
        }

        IEnumerable<string> failures = output.Where(line => line.StartsWith("Test failed,", StringComparison.Ordinal));
        return open.Count == 0 ? null : string.Join('\n', [$"{open.Count} did not pass:", .. open.Distinct(), .. failures]);
    }

    private static IEnumerable<string> Cases(ModuleDefinition tests) =>
        from type in tests.GetTypes()
        from method in type.Methods
        let attributes = method.CustomAttributes.Select(attribute => attribute.AttributeType.Name).ToList()
        let runs = Math.Max(attributes.Count(name => name == "DataRowAttribute"), attributes.Count(name => name == "TestMethodAttribute"))
        from name in Enumerable.Repeat($"{type.FullName}.{method.Name}", runs)
        select name;
}
