using Mono.Cecil;
using Mono.Cecil.Cil;

namespace NanoBms.Simulator.Tests.Architecture;

/// <summary>Who writes each field of an assembly, and how many a type has.</summary>
internal static class Fields
{
    public const int MostInAType = 24;

    /// <summary>The fields and properties that more than one folder writes, constructors apart, with a method of each folder.</summary>
    public static IEnumerable<string> Shared(ModuleDefinition module) =>
        from type in Folders.TypesIn(module)
        from method in type.Methods
        where !method.IsConstructor && !method.IsSetter
        from written in WrittenBy(method, [])
        group method by written into writers
        let oneOfEach = writers.DistinctBy(writer => Folders.Of(writer.DeclaringType)).Select(NameOf).Order().ToList()
        where oneOfEach.Count > 1
        select $"{NameOf(writers.Key)} is written by {string.Join(" and ", oneOfEach)}";

    /// <summary>Static and inherited fields count, and constants do not.</summary>
    public static IEnumerable<string> WideTypes(ModuleDefinition module) =>
        from type in Folders.TypesIn(module)
        where CountIn(type) > MostInAType
        select $"{type.FullName} has {CountIn(type)} fields";

    private static int CountIn(TypeDefinition? type) => type is null ? 0 : type.Fields.Count(field => !field.IsLiteral) + CountIn(type.BaseType as TypeDefinition);

    private static string NameOf(IMemberDefinition member) => $"{member.DeclaringType.FullName}.{member.Name}";

    // What a setter writes is its caller's doing, or a property would hide a shared field.
    private static IEnumerable<IMemberDefinition> WrittenBy(MethodDefinition method, HashSet<MethodDefinition> seen) =>
        !method.HasBody || !seen.Add(method) ? [] : method.Body.Instructions.SelectMany(instruction => instruction.Operand switch
        {
            FieldDefinition field when IsWrite(instruction) && !IsCompilers(field) => [field],
            MethodDefinition { IsSetter: true } setter => WrittenBy(setter, seen).Append(setter.DeclaringType.Properties.Single(each => each.SetMethod == setter)),
            _ => [],
        });

    // A property's own store, or a cached delegate.
    private static bool IsCompilers(FieldDefinition field) => field.Name.EndsWith("__BackingField", StringComparison.Ordinal) || field.DeclaringType.Name.StartsWith("<>", StringComparison.Ordinal);

    // An address goes to a ref or out parameter, unless it is only taken to call something like ToString on a number.
    private static bool IsWrite(Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Stfld or Code.Stsfld => true,
        Code.Ldflda or Code.Ldsflda => instruction.Next.Operand is not MethodReference { HasThis: true, HasParameters: false },
        _ => false,
    };
}
