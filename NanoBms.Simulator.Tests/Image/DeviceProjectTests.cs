using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace NanoBms.Simulator.Tests.Image;

/// <summary>The image can be built by `dotnet build` or by Visual Studio. Neither runs here, so these tests keep their project files in step.</summary>
[TestClass]
public sealed partial class DeviceProjectTests
{
    [TestMethod]
    [DataRow("Inner", "Inner")]
    [DataRow("Library", "Core")]
    [DataRow("Image", "Firmware")]
    [DataRow("Tests", "Tests")]
    public void BothWaysPinTheSamePackages(string project, string part)
    {
        string pinned = List(
            from package in Elements("build/Nano.props", "PackageReference").Concat(Elements(SdkProject(project), "PackageReference"))
            select $"{package.Attribute("Include")!.Value} {package.Attribute("Version")!.Value}");

        string restored = List(
            from package in Elements($"build/VisualStudio/{part}/packages.config", "package")
            select $"{package.Attribute("id")!.Value} [{package.Attribute("version")!.Value}]");
        string referenced = List(
            from path in Elements(NanoProject(part), "HintPath")
            select PackageFolder().Replace(path.Value, "${id} [${version}]"));

        Assert.AreEqual(pinned, restored);
        Assert.AreEqual(pinned, referenced);
    }

    [TestMethod]
    [DataRow("Inner", "Inner", "@(InnerSource)", "", "")]
    [DataRow("Library", "Core", "@(OuterSource)", "Inner", "Inner")]
    [DataRow("Image", "Firmware", "$(Checkout)NanoBms.Firmware/**/*.cs", "Library", "Core Inner")]
    [DataRow("Tests", "Tests", "$(Checkout)NanoBms.Tests/**/*.cs", "Library", "Core Inner")]
    public void BothWaysCompileTheSameFilesAndNoStandIn(string project, string part, string sources, string usedProjects, string usedParts)
    {
        static string Folders(string file) => string.Join(' ', Elements(file, "ProjectReference").Select(each => each.Attribute("Include").Value.Split('/', '\\')[^2]));

        Assert.AreEqual(sources, Includes(SdkProject(project), "Compile"));
        Assert.AreEqual(sources.Replace("$(Checkout)", "../../../", StringComparison.Ordinal).Replace('/', '\\'), Includes(NanoProject(part), "Compile"));
        Assert.AreEqual((usedProjects, usedParts), (Folders(SdkProject(project)), Folders(NanoProject(part))));
        Assert.Contains(NanoProject(part).Replace('/', '\\'), File.ReadAllText(Repository.PathOf("NanoBms.sln")));
    }

    [TestMethod]
    public void TheLibraryDependsOnTheCoreLibraryThatItIsBuiltAgainst()
    {
        XElement dependency = Elements("build/Library/NanoBms.Core.nuspec", "dependency").Single();
        XElement reference = Elements("build/Nano.props", "PackageReference").Single();

        Assert.AreEqual(reference.Attribute("Version")!.Value, $"[{dependency.Attribute("version")!.Value}]");
    }

    // nanoff's own default lies inside the runtime, and with --update it ignores the address. Both report success.
    [TestMethod]
    public void TheDocumentedDeployCommandGivesTheAddressAndDoesNotUpdate()
    {
        string[] commands =
        [
            .. from page in Directory.GetFiles(Repository.PathOf("docs"), "*.md").Concat(Directory.GetFiles(Repository.Root, "*.md"))
               from line in File.ReadLines(page)
               where line.TrimStart().StartsWith("nanoff ", StringComparison.Ordinal) && line.Contains("--deploy", StringComparison.Ordinal)
               select line,
        ];

        Assert.IsNotEmpty(commands);
        foreach (string command in commands)
        {
            Assert.Contains("--address 0x1E0000", command);
            Assert.DoesNotContain("--update", command);
        }
    }

    [GeneratedRegex(@"^.*\\packages\\(?<id>.+?)\.(?<version>\d+\.\d+\.\d+)\\lib\\.*$")]
    private static partial Regex PackageFolder();

    private static string SdkProject(string name) => $"build/{name}/{name}.csproj";

    private static string NanoProject(string part) => $"build/VisualStudio/{part}/NanoBms.{part}.Nano.nfproj";

    private static IEnumerable<XElement> Elements(string file, string name) =>
        XDocument.Load(Repository.PathOf(file)).Descendants().Where(element => element.Name.LocalName == name);

    private static string Includes(string file, string item) => List(Elements(file, item).Select(element => element.Attribute("Include")!.Value));

    private static string List(IEnumerable<string> lines) => string.Join('\n', lines.Distinct().Order(StringComparer.Ordinal));
}
