using System.Text;
using Mono.Cecil;
using Mono.Cecil.Cil;
using NanoBms.Simulator.Tests.Metadata;

namespace NanoBms.Simulator.Tests.Image;

/// <summary>Building the image needs packages that the tests do without, so this reckons its size, a little on the high side.</summary>
[TestClass]
public sealed class ImageSizeTests
{
    private const int MostImageBytes = 256_000;

    // mscorlib and the packages that build/Image pins.
    private const int LibraryBytes = 95_260;

    [TestMethod]
    public void TheImageStaysUnderItsLimit()
    {
        using NanoAssemblies assemblies = new();

        int bytes = LibraryBytes + PeBytes(assemblies.Open("NanoBms.Core").MainModule) + PeBytes(assemblies.Open("NanoBms.Firmware").MainModule);

        Console.WriteLine($"reckoned image {bytes} bytes");
        Assert.IsLessThan(MostImageBytes, bytes);
    }

    // The records of a .pe file, and its three heaps.
    private static int PeBytes(ModuleDefinition module)
    {
        TypeDefinition[] types = [.. module.GetTypes()];
        FieldDefinition[] fields = [.. types.SelectMany(type => type.Fields).Where(field => !field.IsLiteral)];
        MethodDefinition[] methods = [.. types.SelectMany(type => type.Methods)];
        MethodBody[] bodies = [.. methods.Where(method => method.HasBody).Select(method => method.Body)];
        Instruction[] instructions = [.. bodies.SelectMany(body => body.Instructions)];
        MemberReference[] references = [.. module.GetTypeReferences(), .. module.GetMemberReferences()];

        IEnumerable<string> strings =
        [
            .. types.Select(type => type.Namespace),
            .. references.Concat(types).Concat(fields).Concat(methods).Select(member => member.Name),
            .. instructions.Select(instruction => instruction.Operand).OfType<string>(),
        ];
        int records = (24 * types.Length) + (8 * fields.Length) + (16 * methods.Length) + (8 * references.Length);
        int signatures = fields.Sum(field => field.InitialValue.Length) + methods.Sum(method => 3 + (2 * method.Parameters.Count)) + bodies.Sum(body => body.Variables.Count);

        // A token takes 2 bytes instead of 4.
        int code = instructions.Sum(instruction => instruction.GetSize() - (instruction.Operand is MemberReference or string ? 2 : 0));
        return records + signatures + code + strings.Distinct().Sum(text => Encoding.UTF8.GetByteCount(text) + 1);
    }
}
