using Mono.Cecil;
using NanoBms.Simulator.Tests.Metadata;

namespace NanoBms.Simulator.Tests.Released;

/// <summary>Holds Core to api.txt, the public API of version 0.1.0. Lines are added to that file at a release, and never changed.</summary>
[TestClass]
public sealed class ReleasedApiTests
{
    [TestMethod]
    public void CoreKeepsItsReleasedApi()
    {
        using NanoAssemblies assemblies = new();
        string[] released = File.ReadAllLines(Repository.PathOf("NanoBms.Simulator.Tests/Released/api.txt"));

        Assert.AreEqual("", string.Join('\n', Breaks(released, Api(assemblies.Open("NanoBms.Core").MainModule))));
    }

    [TestMethod]
    [DataRow("int Read(int slot);", "public const int Ms = 40; public float Duty; public int More;", "")]
    [DataRow("int Read(int slot); void More();", "public const int Ms = 40; public float Duty;", "new duty for implementers: IPort: Void More()")]
    [DataRow("int Read(int slot);", "public const int Ms = 50; public float Duty;", "gone: Stage: Int32 Ms = 40")]
    [DataRow("int Read(int slot);", "public const int Ms = 40; public readonly float Duty;", "gone: Stage: Single Duty")]
    [DataRow("int Read(int slot);", "public const int Ms = 40; internal float Duty;", "gone: Stage: Single Duty")]
    public void ABreakIsNamed(string port, string stage, string breaks)
    {
        static string[] ApiOf(string port, string stage)
        {
            using NanoAssemblies assemblies = new();
            using ModuleDefinition module = Snippet.ForNano($"public interface IPort {{ {port} }} public class Stage {{ {stage} }}", assemblies);
            return Api(module);
        }

        string[] released = ApiOf("int Read(int slot);", "public const int Ms = 40; public float Duty;");

        Assert.AreEqual(breaks, string.Join('\n', Breaks(released, ApiOf(port, stage))));
    }

    private static IEnumerable<string> Breaks(string[] released, string[] today) =>
    [
        .. released.Except(today).Select(line => $"gone: {line}"),
        .. today.Except(released).Where(line => released.Contains($"{line.Split(':')[0]}: interface")).Select(line => $"new duty for implementers: {line}"),
    ];

    private static string[] Api(ModuleDefinition module) =>
    [
        .. from type in module.Types
           where type.IsPublic
           orderby type.FullName
           from member in Members(type)
           select $"{type.FullName}: {member}",
    ];

    private static IEnumerable<string> Members(TypeDefinition type) =>
    [
        type.IsInterface ? "interface" : $"{(type.IsAbstract ? "static " : type.IsSealed ? "sealed " : "")}class",
        .. type.Interfaces.Select(each => $"is {each.InterfaceType.Name}"),
        .. from field in type.Fields
           where field.IsPublic
           select $"{(field.IsInitOnly ? "readonly " : "")}{field.FieldType.Name} {field.Name}{(field.IsLiteral ? $" = {field.Constant}" : "")}",
        .. from method in type.Methods
           where method.IsPublic
           let parameters = method.Parameters.Select(parameter => $"{parameter.ParameterType.Name} {parameter.Name}")
           select $"{(method.IsStatic ? "static " : "")}{method.ReturnType.Name} {method.Name}({string.Join(", ", parameters)})",
    ];
}
