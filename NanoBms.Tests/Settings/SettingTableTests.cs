using NanoBms.Core.Settings;
using NanoBms.Core.Text;

namespace NanoBms.Tests.Settings;

[TestClass]
public class SettingTableTests
{
    [TestMethod]
    public void EachRowIsFoundByItsNameAndByItsKey()
    {
        foreach (SettingKey key in SettingTable.Keys)
        {
            Setting setting = SettingTable.Of(key);
            Assert.IsTrue(SettingTable.Find(setting.Name).Key == key, setting.Name);
        }
    }

    [TestMethod]
    public void EachRowReadsBackWhatItPrints()
    {
        foreach (SettingKey key in SettingTable.Keys)
        {
            Setting setting = SettingTable.Of(key);
            foreach (int value in new[] { setting.Min, setting.Max, setting.Default })
            {
                Assert.IsTrue(setting.TryRead(setting.Format(value), out int read), setting.Name);
                Assert.AreEqual(value, read, setting.Name);
            }
        }
    }

    [TestMethod]
    public void NoRowAllowsAValuePastItsRange()
    {
        foreach (SettingKey key in SettingTable.Keys)
        {
            Setting setting = SettingTable.Of(key);
            Assert.IsFalse(setting.Allows(setting.Min - 1) || setting.Allows(setting.Max + 1), setting.Name);
        }
    }

    [TestMethod]
    public void OnlyTheSlotsRowsRepeatForEachOfManySlots()
    {
        int lastSlot = 0;
        for (int place = 0; place < SettingTable.CountFor(30); place++)
        {
            Setting setting = SettingTable.At(place, out lastSlot);
            Assert.AreEqual(lastSlot > 0, (setting.Traits & Traits.PerSlot) != 0, setting.Name);
        }

        Assert.AreEqual(30, lastSlot);
    }
}
