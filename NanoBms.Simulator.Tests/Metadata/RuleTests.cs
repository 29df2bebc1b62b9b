using System.Reflection;
using Mono.Cecil;

namespace NanoBms.Simulator.Tests.Metadata;

/// <summary>Every snippet here compiles against nanoFramework's core library, so only the check stands in its way.</summary>
[TestClass]
public sealed class RuleTests
{
    public static IEnumerable<(string Rule, string Members)> Breaches { get; } =
    [
        ("generics", "class Unused<T> { }"),
        ("generics", "static T Same<T>(T value) => value;"),
        ("generics", "Func<int> read;"),
        ("generics", "void Take(ref Action<int>[] actions) { }"),
        ("generics", "object Make() => new Func<int>(GetHashCode);"),
        ("rectangular-array", "int[,] grid;"),
        ("rectangular-array", "object Make() => new int[2, 2];"),
        ("unsupported-instruction", "unsafe int First(int n) { byte* block = stackalloc byte[n]; return block[0]; }"),
        ("unsupported-instruction", "unsafe int Call(delegate*<int> target) => target();"),
        ("default-interface-method", "interface IPort { int Read() => 1; }"),
        ("hidden-virtual", "class A { public virtual void Run() { } } class B : A { } class D : B { public new void Run() { } }"),
        ("hidden-virtual", "public new virtual string ToString() => \"\";"),
        ("static-order", "class A { static int x = Z.Y[0]; } class Z { public static int[] Y = { 1 }; }"),
        ("static-order", "class A { static Z z = new Z(); } class Z { static int[] y = { 1 }; int first = y[0]; }"),
        ("static-order", "static Action act = () => { };"),
        ("module-initializer", "[System.Runtime.CompilerServices.ModuleInitializer] internal static void Start() { }"),
        ("exception-filter", "int Guard(int n) { try { return 1 / n; } catch (Exception) when (n == 0) { return 0; } }"),
        ("checked-arithmetic", "int Sum(int a, int b) => checked(a + b);"),
        ("checked-arithmetic", "byte Narrow(int a) => checked((byte)a);"),
        ("enum-text", "string Word(DayOfWeek day) => day.ToString();"),
        ("enum-text", "string Word(DayOfWeek day) => $\"on {day}\";"),
        ("float-text", "string Text(float volts) => \"v=\" + volts;"),
        ("float-text", "string Text(float volts) => volts.ToString(\"F2\");"),
        ("float-text", "string Text(double volts) => $\"{volts:F3}\";"),
        ("number-parsing", "double Read(string text) => double.Parse(text);"),
        ("number-parsing", "double Read(string text) => Convert.ToDouble(text);"),
        ("number-parsing", "int Read(string text) { int.TryParse(text, out int value); return value; }"),
        ("null-string-element", "string[] words = new string[4];"),
        ("null-string-element", "string[] words = { \"a\", null };"),
        ("nul-in-string", "string text = \"a\\0b\";"),
        ("unsigned-as-signed", "ulong micros; long Now() => (long)micros;"),
        ("unsigned-as-signed", "ulong micros; float Since(long start) => (long)micros - start;"),
        ("unsigned-as-signed", "uint[] words; int Half(bool first) => (first ? (int)words[0] : 0) >> 1;"),
        ("unsigned-as-signed", "uint free; void Use(long bytes) { } void Report() => Use(free);"),
        ("not-finite", "float unknown = float.NaN;"),
        ("not-finite", "double limit = double.PositiveInfinity;"),
    ];

    [TestMethod]
    [DynamicData(nameof(Breaches))]
    public void ABreachIsFoundAndNamed(string rule, string members) => Assert.AreEqual(rule, RulesBrokenBy(members));

    [TestMethod]
    public void EveryRuleIsShownToFail() => CollectionAssert.AreEquivalent(
        typeof(Rule).GetFields(BindingFlags.Public | BindingFlags.Static).Select(field => ((Rule)field.GetValue(null)!).Name).ToArray(),
        Breaches.Select(breach => breach.Rule).Distinct().ToArray());

    [TestMethod]
    [DataRow("int[][] grid = new int[2][]; delegate int Read(); Read Make(int n) => () => n;")]
    [DataRow("class A { public virtual void Run() { } } class B : A { public override void Run() { } public void Run(int times) { } }")]
    [DataRow("class A { static int[] x = { Z.Y, 2, 3 }; static int first = x[0]; } class Z { public const int Y = 1; }")]
    [DataRow("string[] words = { \"a\", \"b\" }; string Join(string a, bool b) => a + a + (b ? a : \"-\") + a + a + 3.ToString();")]
    [DataRow("string[] Blank(int n) { var all = new string[n]; for (int i = 0; i < n; i++) all[i] = \"\"; return all; }")]
    [DataRow("ulong micros; long now; float Since(long start) { now = (long)micros; return now - start; }")]
    [DataRow("ulong micros; int Since(ulong start) => (int)(micros - start); float Volts(uint counts) => counts; long Big() => 3000000000;")]
    [DataRow("int Guard(int n) { try { return 1 / n; } catch (Exception) { return 0; } finally { n++; } }")]
    public void SoundCodePasses(string members) => Assert.AreEqual("", RulesBrokenBy(members));

    private static string RulesBrokenBy(string members)
    {
        string source = $$"""
            using System;
            class Snippet { {{members}} }
            namespace System.Runtime.CompilerServices { class ModuleInitializerAttribute : Attribute { } }
            """;
        using NanoAssemblies assemblies = new();
        using ModuleDefinition module = Snippet.ForNano(source, assemblies);
        return string.Join(", ", InterpreterCheck.Inspect(module).Select(finding => finding.Rule.Name).Distinct());
    }
}
