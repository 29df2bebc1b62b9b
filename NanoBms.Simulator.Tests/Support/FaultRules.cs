using NanoBms.Core.Protect;

namespace NanoBms.Simulator.Tests.Support;

internal static class FaultRules
{
    public static readonly FaultRule[] All = [.. Enumerable.Range(0, FaultTable.Rows).Select(FaultTable.Row)];
}
