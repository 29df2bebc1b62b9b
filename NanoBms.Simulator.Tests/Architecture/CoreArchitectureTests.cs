using Mono.Cecil;
using NanoBms.Simulator.Tests.Metadata;

namespace NanoBms.Simulator.Tests.Architecture;

/// <summary>In Core, data flows one way and each field has one owner. docs/architecture.md says how.</summary>
[TestClass]
public sealed class CoreArchitectureTests
{
    [TestMethod]
    public void NoFoldersUseEachOtherInACircle() => AssertNone(Folders.Circles);

    [TestMethod]
    public void EachFieldIsWrittenFromOneFolder() => AssertNone(Fields.Shared);

    [TestMethod]
    public void NoTypeHasMoreThan24Fields() => AssertNone(Fields.WideTypes);

    [TestMethod]
    public void EachFilesNamespaceIsItsFolder()
    {
        IEnumerable<string> strays =
            from path in Directory.GetFiles(Repository.PathOf("NanoBms.Core"), "*.cs", SearchOption.AllDirectories)
            let folder = Path.GetRelativePath(Repository.Root, Path.GetDirectoryName(path)!).Replace(Path.DirectorySeparatorChar, '.')
            from line in File.ReadLines(path)
            where line.StartsWith("namespace ", StringComparison.Ordinal) && line != $"namespace {folder};"
            select path;

        Assert.AreEqual("", string.Join('\n', strays));
    }

    private static void AssertNone(Func<ModuleDefinition, IEnumerable<string>> rule)
    {
        using NanoAssemblies assemblies = new();

        string[] offenders = [.. rule(assemblies.Open("NanoBms.Core").MainModule)];

        Assert.IsEmpty(offenders, "\n" + string.Join('\n', offenders).Replace("NanoBms.Core.", "", StringComparison.Ordinal));
    }
}
