using System.Security.Cryptography;
using System.Text;

namespace NanoBms.Simulator.Tests.Hardware;

[TestClass]
public sealed class ExportTests
{
    private static readonly string[] s_sources = [".kicad_sch", ".kicad_pcb", ".kicad_pro", ".kicad_dru", ".toml"];
    private static readonly string[] s_exports = [".pdf", ".net", "-bom.csv", "-placement.csv", "-gerbers.zip", "-front.png", "-back.png"];

    [TestMethod]
    [DataRow("bench")]
    [DataRow("reference")]
    public void TheExportsWereMadeFromTodaysSources(string board)
    {
        string folder = Repository.PathOf($"hardware/{board}");
        string[] today = [.. Directory.GetFiles(folder).Where(file => s_sources.Contains(Path.GetExtension(file))).Select(Fingerprint)];

        CollectionAssert.AreEquivalent(File.ReadAllLines(Path.Combine(folder, "exported.sha256")), today, $"Run hardware/export.py {board}.");
        foreach (string ending in s_exports)
        {
            Assert.IsTrue(File.Exists(Path.Combine(folder, board + ending)), $"{board}{ending} is missing. Run hardware/export.py {board}.");
        }
    }

    private static string Fingerprint(string source)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(File.ReadAllText(source).Replace("\r\n", "\n", StringComparison.Ordinal)));
        return $"{Convert.ToHexStringLower(hash)}  {Path.GetFileName(source)}";
    }
}
