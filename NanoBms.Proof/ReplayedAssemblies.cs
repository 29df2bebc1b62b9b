using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using NanoBms.Simulator.Cost;

namespace NanoBms.Proof;

/// <summary>Writes the assemblies that build/Replay converts and its player loads.</summary>
internal static class ReplayedAssemblies
{
    /// <summary>The netnano1.0 build, but that it sleeps through the player, and calls the Core of build/Library.</summary>
    public static void WriteFirmware(string folder)
    {
        using ModuleDefinition firmware = NanoBuild.Read(NanoBuild.Firmware);
        firmware.AssemblyReferences.Single(reference => reference.Name == NanoBuild.Core).Version = typeof(Core.Controller).Assembly.GetName().Version;
        AssemblyNameReference player = new("Player", new Version(0, 0, 0, 0));
        firmware.AssemblyReferences.Add(player);
        TypeReference thread = firmware.GetTypeReferences().Single(type => type.FullName == "System.Threading.Thread");
        (thread.Scope, thread.Namespace) = (player, "NanoBms.Proof.Player");
        firmware.Write(Path.Combine(folder, NanoBuild.Firmware + ".dll"));
    }

    /// <summary>nanoCLR on Linux has no files, so a reel travels as <c>static byte[] Reel.Read() => new byte[] { … }</c>.</summary>
    public static void WriteReel(string folder, int index, byte[] reel)
    {
        using ModuleDefinition core = NanoBuild.Read(NanoBuild.Core);
        using ModuleDefinition module = AssemblyDefinition.CreateAssembly(new($"Reel{index}", new Version(0, 0, 0, 0)), $"Reel{index}", ModuleKind.Dll).MainModule;
        module.AssemblyReferences.Add(core.AssemblyReferences.Single());
        TypeSystem types = module.TypeSystem;
        TypeReference Library(string space, string name, bool isStruct = false) => new(space, name, module, types.CoreLibrary, isStruct);

        TypeDefinition blob = new("", "Blob", TypeAttributes.NestedPrivate | TypeAttributes.ExplicitLayout | TypeAttributes.Sealed, Library("System", "ValueType"))
        {
            ClassSize = reel.Length,
            PackingSize = 1,
        };
        FieldDefinition data = new("Data", FieldAttributes.Static | FieldAttributes.InitOnly, blob) { InitialValue = reel };
        MethodDefinition read = new("Read", MethodAttributes.Public | MethodAttributes.Static, types.Byte.MakeArrayType());
        module.Types.Add(new("", "Reel", TypeAttributes.Public, types.Object) { NestedTypes = { blob }, Fields = { data }, Methods = { read } });

        ILProcessor il = read.Body.GetILProcessor();
        il.Emit(OpCodes.Ldc_I4, reel.Length);
        il.Emit(OpCodes.Newarr, types.Byte);
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Ldtoken, data);
        il.Emit(OpCodes.Call, new MethodReference("InitializeArray", types.Void, Library("System.Runtime.CompilerServices", "RuntimeHelpers"))
        {
            Parameters = { new(Library("System", "Array")), new(Library("System", "RuntimeFieldHandle", isStruct: true)) },
        });
        il.Emit(OpCodes.Ret);
        module.Write(Path.Combine(folder, module.Name + ".dll"));
    }
}
