using Mono.Cecil;
using Mono.Cecil.Cil;

namespace NanoBms.Simulator.Tests.Architecture;

/// <summary>Which folder of an assembly uses which. A folder is a namespace. The compiler copies constants in, so they leave no trace.</summary>
internal static class Folders
{
    public static string Of(TypeReference type) => type.IsNested ? Of(type.DeclaringType) : type.Namespace;

    /// <summary>Without the compiler's own, which have no namespace.</summary>
    public static IEnumerable<TypeDefinition> TypesIn(ModuleDefinition module) => module.GetTypes().Where(type => Of(type) != "");

    /// <summary>For each use that closes a circle, the shortest such circle, with a type that makes each of its steps.</summary>
    public static IEnumerable<string> Circles(ModuleDefinition module)
    {
        ILookup<string, Use> uses = (
            from type in TypesIn(module)
            from used in UsedBy(type).Select(used => used.GetElementType())
            where used.Scope == module && Of(used) != "" && Of(used) != Of(type)
            orderby type.FullName
            select new Use(type, used)).DistinctBy(use => (use.From, use.To)).ToLookup(use => use.From);

        return uses.SelectMany(folder => folder)
            .Select(use => ShortestCircle(use, uses))
            .OfType<Use[]>()
            .DistinctBy(circle => string.Join(' ', circle.Select(use => use.From).Order()))
            .OrderBy(circle => circle.Length)
            .Select(circle => string.Join(", ", circle.Select(use => $"{use.User.FullName} uses {use.Used.FullName}")));
    }

    private static Use[]? ShortestCircle(Use first, ILookup<string, Use> uses)
    {
        HashSet<string> reached = [first.To];
        Queue<Use[]> paths = new([[first]]);
        while (paths.TryDequeue(out Use[]? path))
        {
            if (path[^1].To == first.From)
            {
                return path;
            }

            foreach (Use next in uses[path[^1].To].Where(next => reached.Add(next.To)))
            {
                paths.Enqueue([.. path, next]);
            }
        }

        return null;
    }

    private static IEnumerable<TypeReference> UsedBy(TypeDefinition type)
    {
        MethodBody[] bodies = [.. type.Methods.Where(method => method.HasBody).Select(method => method.Body)];
        IEnumerable<object?> mentions =
        [
            type.BaseType,
            .. type.Interfaces.Select(each => each.InterfaceType),
            .. type.Fields,
            .. type.Methods,
            .. bodies.SelectMany(body => body.Variables).Select(variable => variable.VariableType),
            .. bodies.SelectMany(body => body.ExceptionHandlers).Select(handler => handler.CatchType),
            .. bodies.SelectMany(body => body.Instructions).Select(instruction => instruction.Operand),
        ];
        return mentions.SelectMany(TypesNamedBy);
    }

    private static IEnumerable<TypeReference> TypesNamedBy(object? mention) => mention switch
    {
        TypeReference type => [type],
        FieldReference field => [field.DeclaringType, field.FieldType],
        MethodReference method => [method.DeclaringType, method.ReturnType, .. method.Parameters.Select(parameter => parameter.ParameterType)],
        _ => [],
    };

    private sealed record Use(TypeReference User, TypeReference Used)
    {
        public string From => Of(User);

        public string To => Of(Used);
    }
}
