using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using NanoBms.Core;
using NanoBms.Simulator.Tests.Metadata;

namespace NanoBms.Simulator.Tests.Released;

/// <summary>A program written against version 0.1.0 compiles and runs in every later one.</summary>
[TestClass]
public sealed class ReleasedProgramTests
{
    private const string MainLoop = """
        global using System;
        global using System.IO;
        global using System.Linq;
        using NanoBms.Core;
        using NanoBms.Simulator.Tests.Released;

        public static class Program
        {
            public static double[] Run(int seconds)
            {
                using FakePack pack = new(3);
                Controller controller = new(pack.Ports);
                TickTimer timer = new();
                for (long ms = 0; ms < 1000 * seconds; ms += timer.SleepMs(ms))
                {
                    timer.Start(ms, 1000 * ms);
                    controller.Tick(timer);
                    timer.Finish(1000 * ms);
                }

                controller.RecordCrash("the end");
                return [pack.BusVolts, pack.StageAmps(0), pack.StageAmps(1), pack.StageAmps(2)];
            }
        }
        """;

    // It is an assembly of its own, because this one sees Core's internals.
    [TestMethod]
    public void AProgramWithTheSixPortsCompilesAndSharesItsLoad()
    {
        Assembly[] libraries = [typeof(Controller).Assembly, typeof(object).Assembly, typeof(Enumerable).Assembly, Assembly.Load("System.Runtime")];
        using MemoryStream image = Snippet.Compile(
            [MainLoop, File.ReadAllText(Repository.PathOf("NanoBms.Simulator.Tests/Released/FakePack.cs"))],
            libraries.Select(library => MetadataReference.CreateFromFile(library.Location)));

        double[] result = (double[])new AssemblyLoadContext(null).LoadFromStream(image).GetType("Program")!.GetMethod("Run")!.Invoke(null, [60])!;

        Assert.IsInRange(12, 13, result[0]);
        Assert.IsTrue(result[1..].All(amps => amps > 0.2), string.Join(' ', result));
    }
}
