using Mono.Cecil;
using Mono.Cecil.Cil;
using NanoBms.Simulator.Board;

namespace NanoBms.Simulator.Cost;

/// <summary>Instructions that always run together: entered at the first and left at the last.</summary>
/// <param name="Method">As <c>Class.Method</c>.</param>
internal sealed record Block(string Method, bool IsInCore, Counts Counts)
{
    public static Block Of(MethodDefinition method, IEnumerable<Instruction> instructions) => new(
        $"{method.DeclaringType.Name}.{method.Name}",
        method.Module.Assembly.Name.Name == NanoBuild.Core,
        instructions.Aggregate(default(Counts), (sum, instruction) => sum + CountsOf(method, instruction)));

    private static Counts CountsOf(MethodDefinition method, Instruction instruction)
    {
        MethodReference? callee = instruction.OpCode.FlowControl == FlowControl.Call ? (MethodReference)instruction.Operand : null;
        bool isLibraryCall = callee?.DeclaringType.Scope is AssemblyNameReference { Name: not NanoBuild.Core };

        // The interpreter makes an object of each string literal, and of each copy of a struct.
        bool allocates = instruction.OpCode.Code switch
        {
            Code.Newobj or Code.Newarr or Code.Box or Code.Ldstr => true,
            Code.Ldfld or Code.Ldsfld => IsStruct(((FieldReference)instruction.Operand).FieldType),
            Code.Ldloc => IsStruct(((VariableDefinition)instruction.Operand).VariableType),
            Code.Ldarg => instruction.Operand != method.Body.ThisParameter && IsStruct(((ParameterDefinition)instruction.Operand).ParameterType),
            _ => isLibraryCall && callee!.ReturnType is var result && (result.IsArray || result.MetadataType == MetadataType.String || IsStruct(result)),
        };
        return new Counts(1, callee is null ? 0 : 1, isLibraryCall ? 1 : 0, allocates ? 1 : 0, callee is null ? 0 : DeviceMicrosecondsOf(callee));
    }

    /// <summary>The instructions and calls inside the real packages were counted on nanoCLR. A pin's other methods are taken to cost as much as a write.</summary>
    private static long DeviceMicrosecondsOf(MethodReference callee) => (callee.DeclaringType.Name, callee.Name) switch
    {
        ("I2cDevice", "WriteRead") => Esp32.I2cTime + Counts.MicrosecondsOf(19, 3),
        ("I2cDevice", "Write" or "Read") => Esp32.I2cTime + Counts.MicrosecondsOf(36, 5),
        ("AdcChannel", "ReadValue") => Esp32.AdcTime + Counts.MicrosecondsOf(17, 3),
        ("PwmChannel", "set_DutyCycle") => Counts.MicrosecondsOf(8, 2),
        ("GpioPin", _) => Counts.MicrosecondsOf(20, 4),
        _ => 0,
    };

    private static bool IsStruct(TypeReference type) =>
        type is { IsValueType: true, IsPrimitive: false, FullName: not ("System.DateTime" or "System.TimeSpan") } && !type.Resolve().IsEnum;
}
