using System.Reflection;
using NanoBms.Core;

namespace NanoBms.Simulator.Cost;

/// <summary>Sizes the objects that Core and Firmware hold on the desktop as a 32-bit nanoCLR lays them out.</summary>
internal static class LiveHeap
{
    // An object takes one block, and one more for each field or reference in it. Numbers in an array are packed.
    private const int BlockBytes = 12;
    private const int ArrayHeaderBytes = 20;
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly Assembly[] Ours = [typeof(Controller).Assembly, typeof(Firmware.Program).Assembly];

    /// <summary>All that the root and the static fields reach, but for the device libraries' objects.</summary>
    public static int Bytes(object root) => Objects(root).Sum(item => item.Bytes);

    /// <summary>The same by type, the largest first.</summary>
    public static IEnumerable<string> Table(object root) =>
        from item in Objects(root)
        group item.Bytes by item.Type.Name into type
        orderby type.Sum() descending
        select $"{type.Sum(),6} bytes in {type.Count()} {type.Key}";

    private static IEnumerable<(Type Type, int Bytes)> Objects(object root)
    {
        IEnumerable<object?> statics =
            from type in Ours.SelectMany(assembly => assembly.GetTypes())
            where !type.ContainsGenericParameters
            from field in type.GetFields(Declared | BindingFlags.Static)
            where !field.IsLiteral
            select field.GetValue(null);

        HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
        Stack<object?> open = new(statics.Append(root));
        while (open.TryPop(out object? item))
        {
            if (item is not (null or ValueType) && item.GetType().Assembly != typeof(StandIns.Chip).Assembly && seen.Add(item))
            {
                object?[] parts = Parts(item);
                Array.ForEach(parts, open.Push);
                yield return (item.GetType(), BlockBytes * (parts.Length + ((OwnBytes(item) + BlockBytes - 1) / BlockBytes)));
            }
        }
    }

    private static int OwnBytes(object item) => item switch
    {
        // A literal's letters stay in flash.
        string text => BlockBytes + (ReferenceEquals(string.IsInterned(text), text) ? 0 : text.Length + 1),
        object[] => ArrayHeaderBytes,
        Array array => ArrayHeaderBytes + (array.GetType().GetElementType()!.IsPrimitive ? Buffer.ByteLength(array) : sizeof(int) * array.Length),
        _ => BlockBytes,
    };

    private static object?[] Parts(object item) => item switch
    {
        string => [],
        object?[] references => references,
        Array => [],
        Delegate method => [method.Target, null],
        _ => [.. Fields(item.GetType()).Select(field => field.GetValue(item))],
    };

    private static IEnumerable<FieldInfo> Fields(Type? type) =>
        type is null ? [] : type.GetFields(Declared | BindingFlags.Instance).Concat(Fields(type.BaseType));
}
