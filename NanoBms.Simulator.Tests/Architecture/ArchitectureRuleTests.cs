using Mono.Cecil;
using NanoBms.Simulator.Tests.Metadata;

namespace NanoBms.Simulator.Tests.Architecture;

/// <summary>Shows that each rule can fail, and names the offender when it does.</summary>
[TestClass]
public sealed class ArchitectureRuleTests
{
    private const string Record = """
        namespace State
        {
            class R { public int Amps; public static int Count; public int Volts { get; set; } public int Wrapped { set => Amps = value; } }
            static class Use { public static void Out(out int n) => n = 1; }
        }
        """;

    [TestMethod]
    [DataRow("class Y { A.X[] x; }")]
    [DataRow("class Y : A.X { }")]
    [DataRow("class Y { void Take(ref A.X x) { } }")]
    [DataRow("class Y { object Make() => new A.X(); }")]
    [DataRow("class Y { bool Is(object o) => o is A.X; }")]
    [DataRow("class Y { int Read() => A.X.N; }")]
    public void TwoFoldersThatUseEachOtherAreNamed(string type) => Assert.AreEqual(
        "A.X uses B.Y, B.Y uses A.X",
        Offenders($"namespace A {{ class X {{ B.Y y; public static int N; }} }} namespace B {{ {type} }}"));

    [TestMethod]
    public void ALongerCircleIsNamedStepByStep() => Assert.AreEqual(
        "A.X/Inner uses B.Y, B.Y uses C.Z, C.Z uses A.X",
        Offenders("namespace A { class X { class Inner { B.Y y; } } } namespace B { class Y { C.Z z; } } namespace C { class Z { A.X x; } }"));

    [TestMethod]
    [DataRow("r.Amps = 1", "r.Amps++", "Amps")]
    [DataRow("r.Amps = 1", "State.Use.Out(out r.Amps)", "Amps")]
    [DataRow("r.Amps = 1", "r.Wrapped = 2", "Amps")]
    [DataRow("r.Amps = 1", "r = new State.R { Amps = 2 }", "Amps")]
    [DataRow("r.Volts = 1", "r.Volts += 2", "Volts")]
    [DataRow("State.R.Count = 1", "State.R.Count = 2", "Count")]
    public void AFieldWithTwoWritersIsNamedWithBoth(string first, string second, string field) => Assert.AreEqual(
        $"State.R.{field} is written by A.X.Run and B.Y.Run",
        Offenders($"{Record} namespace A {{ class X {{ void Run(State.R r) => {first}; }} }} namespace B {{ class Y {{ void Run(State.R r) => {second}; }} }}"));

    [TestMethod]
    [DataRow(24, "")]
    [DataRow(25, "A.X has 25 fields")]
    public void ATypeWithTooManyFieldsIsNamed(int count, string offenders) => Assert.AreEqual(
        offenders,
        Offenders($"namespace A {{ class Base {{ int inherited; }} class X : Base {{ const int Free = 1; int {string.Join(", ", Enumerable.Range(1, count - 1).Select(n => $"f{n}"))}; }} }}"));

    [TestMethod]
    public void ReadersConstructorsAndOneWayUsesPass() => Assert.AreEqual("", Offenders(Record + """
        namespace A { class X { void Run(State.R r) => r.Amps = r.Volts = 1; } class W { void Run(State.R r) => r.Amps = 2; } }
        namespace B { class Y { A.X x; Y(State.R r) => r.Amps = r.Volts = 3; string Show(State.R r) => r.Amps.ToString() + r.Volts.ToString(); } }
        """));

    private static string Offenders(string source)
    {
        using NanoAssemblies assemblies = new();
        using ModuleDefinition module = Snippet.ForNano(source, assemblies);
        return string.Join('\n', [.. Folders.Circles(module), .. Fields.Shared(module), .. Fields.WideTypes(module)]);
    }
}
