using System.Text;
using System.Xml.Linq;
using Mono.Cecil;
using Mono.Cecil.Cil;
using NanoBms.Simulator.Tests.Metadata;

namespace NanoBms.Simulator.Tests.Image;

/// <summary>Building the image needs packages that the tests do without, so these reckon its sizes, a little on the high side.</summary>
[TestClass]
public sealed class ImageSizeTests
{
    private const int MostImageBytes = 256_000;

    // mscorlib and the packages that build/Image pins.
    private const int LibraryBytes = 95_260;

    // Core's references to its inner assembly.
    private const int SplitBytes = 6_000;

    private static readonly string[] s_innerFolders =
    [
        .. from item in XDocument.Load(Repository.PathOf("build/Inner.props")).Descendants("InnerSource")
           let path = item.Attribute("Include").Value
           where path.StartsWith("$(CoreFolder)", StringComparison.Ordinal)
           select path.Split(')', '/')[1],
    ];

    [TestMethod]
    public void TheImageStaysUnderItsLimit()
    {
        using NanoAssemblies assemblies = new();

        int bytes = LibraryBytes + SplitBytes + PeBytes(assemblies.Open("NanoBms.Core").MainModule) + PeBytes(assemblies.Open("NanoBms.Firmware").MainModule);

        Console.WriteLine($"reckoned image {bytes} bytes");
        Assert.IsLessThan(MostImageBytes, bytes);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void EachHalfOfCoreFitsAnAssembly(bool isInner)
    {
        using NanoAssemblies assemblies = new();

        int bytes = CodeBytes(assemblies.Open("NanoBms.Core").MainModule.GetTypes().Where(type => IsInner(type) == isInner));

        Console.WriteLine($"reckoned code {bytes} bytes");
        Assert.IsInRange(10_000, ushort.MaxValue, bytes, "Move a folder in build/Inner.props.");
    }

    [TestMethod]
    public void TheInnerHalfCompilesAloneAndHasNothingPublic()
    {
        IEnumerable<string> sources = s_innerFolders.SelectMany(folder => Directory.GetFiles(Repository.PathOf($"NanoBms.Core/{folder}"), "*.cs")).Select(File.ReadAllText);

        using ModuleDefinition inner = ModuleDefinition.ReadModule(Snippet.Compile(sources, [Snippet.CoreLibrary]));

        Assert.IsEmpty(inner.Types.Where(type => type.IsPublic));
    }

    private static bool IsInner(TypeDefinition type) => type.IsNested ? IsInner(type.DeclaringType) : s_innerFolders.Contains(type.Namespace.Split('.')[^1]);

    private static IEnumerable<MethodBody> Bodies(IEnumerable<TypeDefinition> types) =>
        types.SelectMany(type => type.Methods).Where(method => method.HasBody).Select(method => method.Body);

    // A token and a long jump take 2 bytes instead of 4.
    private static int CodeBytes(IEnumerable<TypeDefinition> types) => Bodies(types).Sum(body => (13 * body.ExceptionHandlers.Count) + body.Instructions.Sum(
        instruction => instruction.GetSize() - (instruction.Operand is MemberReference or string || instruction.OpCode.OperandType == OperandType.InlineBrTarget ? 2 : 0)));

    // The records of a .pe file, and its three heaps. Fields have lost their names.
    private static int PeBytes(ModuleDefinition module)
    {
        TypeDefinition[] types = [.. module.GetTypes()];
        FieldDefinition[] fields = [.. types.SelectMany(type => type.Fields).Where(field => !field.IsLiteral)];
        MethodDefinition[] methods = [.. types.SelectMany(type => type.Methods)];
        MemberReference[] references = [.. module.GetTypeReferences(), .. module.GetMemberReferences()];

        IEnumerable<string> strings =
        [
            .. types.Select(type => type.Namespace),
            .. references.Concat(types).Concat(methods).Select(member => member.Name),
            .. Bodies(types).SelectMany(body => body.Instructions).Select(instruction => instruction.Operand).OfType<string>(),
        ];
        int records = (24 * types.Length) + (8 * fields.Length) + (16 * methods.Length) + (8 * references.Length);
        int signatures = fields.Sum(field => field.InitialValue.Length) + methods.Sum(method => 3 + (2 * method.Parameters.Count)) + Bodies(types).Sum(body => body.Variables.Count);
        return records + signatures + CodeBytes(types) + strings.Distinct().Sum(text => Encoding.UTF8.GetByteCount(text) + 1);
    }
}
