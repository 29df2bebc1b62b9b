// Copies the assemblies into FOLDER with a number for the name of each field that no other program can see.
// Only a debugger reads those names, and they would take a twentieth of the image. Methods keep theirs, for a crash's trace.
#:package Mono.Cecil@0.11.6
#:property PublishAot=false

using System.Globalization;
using Mono.Cecil;

if (args is not [string folder, string libraries, .. string[] paths])
{
    Console.Error.WriteLine("usage: StripNames FOLDER LIBRARY;LIBRARY... ASSEMBLY...");
    return 2;
}

using DefaultAssemblyResolver resolver = new();
foreach (string path in libraries.Split(';').Concat(paths))
{
    resolver.AddSearchDirectory(Path.GetDirectoryName(path));
}

ModuleDefinition[] modules = [.. paths.Select(path => ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver }))];
static string Key(FieldReference field) => field.DeclaringType.Scope.Name.Replace(".dll", "", StringComparison.Ordinal) + field.FullName;

Dictionary<string, string> numbers = (
    from type in modules.SelectMany(module => module.GetTypes())
    where !type.IsEnum && type.Namespace.StartsWith("NanoBms", StringComparison.Ordinal)
    from field in type.Fields.Index()
    where !type.IsPublic || field.Item.IsPrivate
    select (Key(field.Item), field.Index.ToString(CultureInfo.InvariantCulture))).ToDictionary();

Directory.CreateDirectory(folder);
foreach (ModuleDefinition module in modules)
{
    FieldReference[] fields =
    [
        .. module.GetTypes().SelectMany(type => type.Fields),
        .. module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions).Select(instruction => instruction.Operand).OfType<FieldReference>(),
    ];
    foreach (FieldReference field in fields.Distinct())
    {
        field.Name = numbers.GetValueOrDefault(Key(field), field.Name);
    }

    module.Write(Path.Combine(folder, module.Name));
}

return 0;
