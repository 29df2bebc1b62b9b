using NanoBms.Core.Settings;
using NanoBms.Core.Text;

namespace NanoBms.Tests.Text;

[TestClass]
public class NearestNameTests
{
    [TestMethod]
    [DataRow("polcy", "policy")]
    [DataRow("wieght", "weight")]
    [DataRow("cap", "capacity_ah")]
    [DataRow("bus_max_v", "bus.max_v")]
    [DataRow("dischrage_a", "discharge_a")]
    [DataRow("charge", "charge_a")]
    [DataRow("charge_amps", "charge_a")]
    [DataRow("chemistry_of_the_module_in_this_slot", "chemistry")]
    [DataRow("banana", "")]
    [DataRow("c", "")]
    [DataRow("voltage", "")]
    public void FindsTheSettingThatWasMeantOrNone(string typed, string meant)
    {
        NearestName search = new(SettingTable.NameAt, typed);
        while (!search.Step())
        {
        }

        Assert.AreEqual(meant, search.Best);
    }
}
