using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using Mono.Cecil;

namespace NanoBms.Simulator.Tests.Metadata;

/// <summary>Compiles a piece of C# into an assembly of its own.</summary>
internal static class Snippet
{
    public static readonly MetadataReference CoreLibrary = MetadataReference.CreateFromFile(NanoAssemblies.PathOf("mscorlib"));

    /// <summary>Against nanoFramework's core library.</summary>
    public static ModuleDefinition ForNano(string source, NanoAssemblies assemblies) =>
        ModuleDefinition.ReadModule(Compile([source], [CoreLibrary]), new ReaderParameters { AssemblyResolver = assemblies });

    public static MemoryStream Compile(IEnumerable<string> sources, IEnumerable<MetadataReference> references)
    {
        CSharpCompilationOptions options = new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, allowUnsafe: true);
        MemoryStream image = new();
        EmitResult result = CSharpCompilation.Create("Snippet", sources.Select(source => CSharpSyntaxTree.ParseText(source)), references, options).Emit(image);
        Assert.IsTrue(result.Success, string.Join('\n', result.Diagnostics));
        image.Position = 0;
        return image;
    }
}
