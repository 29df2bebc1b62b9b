namespace NanoBms.Simulator.Tests.SerialConsole;

[TestClass]
public class LabelTests
{
    [TestMethod]
    [DataRow("chemistry LiFePO4", "chemistry = lfp")]
    [DataRow("chemistry LiFePO\u2084", "chemistry = lfp")]
    [DataRow("chemistry Lithium Iron Phosphate", "chemistry = lfp")]
    [DataRow("chemistry li-ion", "chemistry = nmc; a label with 12.8 V or LiFePO4 on it means lfp")]
    [DataRow("chemistry Li Ion", "chemistry = nmc; a label with 12.8 V or LiFePO4 on it means lfp")]
    [DataRow("chemistry AGM", "chemistry = lead-acid")]
    [DataRow("chemistry gel", "chemistry = lead-acid")]
    [DataRow("chemistry lead acid", "chemistry = lead-acid")]
    [DataRow("cells 4s", "cells = 4")]
    [DataRow("cells 4 S", "cells = 4")]
    [DataRow("cells 3S12P", "cells = 3")]
    [DataRow("capacity_ah 2200mAh", "capacity_ah = 2.2 Ah")]
    [DataRow("capacity_ah 1,200", "capacity_ah = 1.2 Ah; a comma is a decimal point")]
    [DataRow("capacity_ah 1,200 Ah", "capacity_ah = 1.2 Ah; a comma is a decimal point")]
    [DataRow("capacity_ah 1.200", "capacity_ah = 1.2 Ah; thousands take no point")]
    [DataRow("capacity_ah 1800", "capacity_ah = 1800 Ah; for mAh, type the unit")]
    public void WhatWasUnderstoodIsSaidBeforeTheOkEachTime(string typed, string understood)
    {
        Desk desk = new();
        desk.Do("set echo off");
        for (int time = 0; time < 2; time++)
        {
            CollectionAssert.AreEqual(new[] { $"understood: m1.{understood}", "ok" }, desk.Ask($"set m1.{typed}"));
        }

        Assert.Contains($"set m1.{string.Join(' ', understood.Split(' ', ';')[0], understood.Split(' ', ';')[2])}\r\n", desk.Dump());
    }

    [TestMethod]
    [DataRow("chemistry LFP")]
    [DataRow("cells 4")]
    [DataRow("capacity_ah 1,2")]
    [DataRow("capacity_ah 0,200")]
    [DataRow("capacity_ah 12.125")]
    [DataRow("capacity_ah 1200 Ah")]
    public void APlainValueGetsABareOk(string typed) => CollectionAssert.AreEqual(new[] { "ok" }, new Desk().Ask($"set m1.{typed}"));

    [TestMethod]
    [DataRow("chemistry lithium")]
    [DataRow("chemistry nimh")]
    [DataRow("chemistry -")]
    [DataRow("chemistry lead acid gel lfp")]
    [DataRow("cells s")]
    [DataRow("cells 13s")]
    [DataRow("cells 4s4")]
    [DataRow("cells 12V")]
    [DataRow("capacity_ah 3000")]
    [DataRow("capacity_ah 500000 mAh")]
    [DataRow("capacity_ah 1,200.5")]
    public void AWordThatNamesNoValueIsRefused(string typed) => Assert.StartsWith($"error: m1.{typed.Split(' ')[0]} must be", new Desk().Ask($"set m1.{typed}").Single());

    [TestMethod]
    public void ACommaIsExplainedInOtherCommandsToo() =>
        CollectionAssert.AreEqual(new[] { "understood: 1 Hz; a comma is a decimal point", "ok" }, new Desk().Ask("stream 1,000"));
}
