// What an owner does, in Chromium, against the firmware in the simulator, by both transports.
import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { expect, expectRunning, press, region, test, type } from "./rig";

async function downloaded(page: Page, button: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return readFileSync(await download.path(), "utf8");
}

async function fillLabel(page: Page, slot: number, chemistry: string, cells: string, capacity: string) {
  const fields = page.getByRole("group", { name: `Module ${slot}` });
  await fields.getByLabel("Type").selectOption(chemistry);
  await fields.getByLabel("Nominal voltage").selectOption(cells);
  await fields.getByLabel("Capacity").fill(capacity);
}

async function restore(page: Page, text: string | Buffer) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Restore from a file")]);
  await chooser.setFiles({ name: "backup.txt", mimeType: "text/plain", buffer: Buffer.from(text) });
}

for (const transport of ["web", "serial"] as const) {
  test.describe(transport, () => {
    test("a blank board is led to a running pack, which a power cut does not undo", async ({ page, start }) => {
      const rig = await start(transport, "blank");
      await expect(page.getByRole("heading", { name: "Which board is this?" })).toBeFocused();
      await page.keyboard.press("Tab");
      await expect(page.getByRole("radio", { name: "Reference board" })).toBeFocused();
      await page.keyboard.press("Enter");

      await fillLabel(page, 1, "nmc", "4", "256 Wh");
      await fillLabel(page, 2, "nmc", "4", "12000 mAh");
      await fillLabel(page, 3, "lead-acid", "6", "9000");
      await page.keyboard.press("Enter");
      await expect(page.getByRole("group", { name: "Module 3" })).toContainText("m3.capacity_ah must be a number from 0.01 to 2000 Ah");
      await fillLabel(page, 3, "lead-acid", "6", "18,0 Ah");
      await press(page, "Next");

      await expect(page.getByRole("form")).toContainText(/Module 1: Li-ion.*16.60 V.*Warning: .* also fits LiFePO4 12.8\sV.*Module 2/);
      await press(page, "Back");
      await fillLabel(page, 1, "lfp", "4", "256 Wh");
      await press(page, "Next");
      await expect(page.getByRole("form")).toContainText(/Module 1: LiFePO4 12.8\sV 20\sAh.*14.2.*Module 2: Li-ion 14.8\sV 12\sAh.*16.6/);
      await press(page, "Save and start");
      await expectRunning(page, 1, 2, 3);
      await expect(region(page, "Pack")).toContainText(/\d+\s%±\d+\s%Running on battery.*Time left\d+ h.*Stored\d+\sWh/);
      await expect(region(page, "Module 2")).toContainText(/\d+\s% ±\d+\s%.*\d\sV 0.\d+\sA 2\d\s°C/);

      rig.cause("power_cycle");
      await expect(region(page, "Pack")).toContainText("The board restarted");
      await expectRunning(page, 1, 2, 3);
    });

    test("a module is swapped for another kind, and a fault is explained and cleared", async ({ page, start }) => {
      const rig = await start(transport, "running");
      const [module, bay] = [region(page, "Module 2"), page.getByRole("group", { name: "Slot 2" })];
      await expectRunning(page, 1, 2, 3);

      await press(module, "Eject module 2");
      await expect(module).toContainText("Safe to pull");
      await (transport === "web" ? press(bay, "Pull") : rig.cause("remove = 2"));
      await expect(module).toContainText("No module");
      await expectRunning(page, 1, 3);

      await press(module, "Label module 2");
      await fillLabel(page, 2, "lfp", "4", "10");
      await press(page, "Next");
      await press(page.getByRole("dialog"), "Save");
      await expect(page.getByRole("dialog")).toBeHidden();
      await expect(module).toContainText(/LiFePO4 12.8\sV 10\sAh/);
      if (transport === "web") {
        await bay.getByRole("combobox").selectOption("1");
        await press(bay, "Insert");
      } else {
        rig.cause('insert = { slot = 2, chemistry = "lfp", cells = 4, capacity_ah = 10, soc = 0.5, ohms = 0.05 }');
      }

      await expectRunning(page, 1, 2, 3);

      const faults = page.getByRole("alert", { name: "Faults" });
      await (transport === "web" ? press(bay, "Heat") : rig.cause("temperature = { slot = 2, celsius = 70 }"));
      await expect(faults).toContainText("Module 2: Too hot Module 2 is switched off. Let it cool");
      await (transport === "web" ? press(bay, "Cool") : rig.cause("temperature = { slot = 2, celsius = 25 }"));
      await expect(faults).toBeEmpty();

      rig.cause('fault = { kind = "stage-dead", slot = 1 }');
      await expect(faults).toContainText(/Module 1: A power stage does not respond.*Then press Clear/);
      rig.cause('heal = { kind = "stage-dead", slot = 1 }');
      await press(faults, "Clear");
      await expect(faults).toBeEmpty();
      await expectRunning(page, 1, 2, 3);

      await press(page, "Care");
      await expect(region(page, "Log")).toContainText(/Faults cleared.*Fault \(Module 2: Too hot\).*Module 2 inserted.*Module 2 removed/);
    });

    test("settings are changed, backed up, reset and restored", async ({ page, start }) => {
      await start(transport, "running");
      await press(page, "Settings");
      const [bar, amps] = [region(page, "Unsaved changes"), page.getByLabel("m3.charge_a")];
      await expect(bar).toContainText("All settings are saved");
      await page.getByLabel(/ policy$/).selectOption("soc");
      await amps.fill("99");
      await expect(bar).toContainText("2 changes have not gone to the board");
      await page.keyboard.press("Enter");
      await expect(amps).toHaveAccessibleDescription(/m3.charge_a must be a number from 0 to 10 A/);
      await expect(amps).toBeFocused();
      await amps.fill("2,5");
      await press(bar, "Try without saving");
      await expect(bar).toContainText("Changes are in use but not saved");
      await expect(amps).toHaveValue("2.5");
      await expect(amps).toHaveAccessibleDescription(/Unsaved; was 5/);
      await press(bar, "Save");
      await expect(bar).toContainText("All settings are saved");

      await press(page, "Care");
      const care = region(page, "Backup");
      const backup = await downloaded(page, "Back up to a file");
      expect(backup).toContain("\nset m3.charge_a 2.5\n");

      await restore(page, backup.replace("policy soc", "policy equal").replace("m1.weight 1", "m1.weight 101"));
      await press(page, "Restore");
      await expect(care).toContainText(/m1.weight must be .* The settings are as they were/);
      expect(await downloaded(page, "Back up to a file")).toBe(backup);

      await press(page, "Reset to defaults");
      await press(page, "Reset");
      await expect(care).toContainText("The defaults are in use");
      await press(bar, "Save");
      expect(await downloaded(page, "Back up to a file")).toContain("\nset m1.chemistry none\n");

      await restore(page, backup);
      await press(page, "Restore");
      await expect(care).toContainText("Restored and saved");
      await expect(bar).toBeHidden();
      expect(await downloaded(page, "Back up to a file")).toBe(backup);
      await press(page, "Overview");
      await expectRunning(page, 1, 2, 3);
    });

    test("a reboot in mid-stream breaks neither the page nor a recording", async ({ page, start }) => {
      await start(transport, "running");
      await expectRunning(page, 1, 2, 3);
      await press(page, "Care");
      await press(page, "Start recording");
      await expect(region(page, "Telemetry")).toContainText(/\d\d rows recorded/);
      await type(page, "set echo off\nreboot", /# NanoBms/);
      await expect(region(page, "Pack")).toContainText("The board restarted");
      await expectRunning(page, 1, 2, 3);

      await press(page, "Care");
      const count = region(page, "Telemetry").getByText(/rows recorded/);
      await expect(count).not.toHaveText(await count.innerText());
      const [header = "", ...rows] = (await downloaded(page, "Stop and save")).trim().split("\n");
      const seconds = rows.map((row) => parseFloat(row));
      expect(header).toMatch(/^time_s,bus_v,bus_a,/);
      expect(rows.filter((row) => row.split(",").length !== header.split(",").length)).toEqual([]);
      expect(seconds.filter((time, at) => time < (seconds[at - 1] ?? 0))).toHaveLength(1);
    });
  });
}

test("the simulated sun and load are worked from the page, and so is the load switch", async ({ page, start }) => {
  await start("web", "running");
  const [world, pack, source, load] = [region(page, "Simulator"), region(page, "Pack"), region(page, "Source"), region(page, "Load")];
  await expect(source).toContainText("None");

  await world.getByLabel("Source").selectOption({ index: 1 });
  await expect(source).toContainText(/(9\d|10\d)\sW/);
  await expect(pack).toContainText(/Charging.*Full in\d/);
  await world.getByLabel("Sun").fill("300");
  await world.getByLabel("Load").fill("80");
  await expect(pack).toContainText("Running on source and battery");
  await expect(source).toContainText(/(2\d|30)\sW.*Giving all that it has/);
  await expect(load).toContainText(/(79|80|81)\sW/);

  await region(page, "Chart")
    .locator(".u-over")
    .hover({ position: { x: 700, y: 10 }, force: true });
  await expect(region(page, "Chart")).toContainText(/Load(79|80|81).\d\sW/);

  await press(load, "Switch off the load");
  await expect(load).toContainText("OffSwitched off");
  await press(load, "Switch on the load");
  await expect(load).toContainText(/(79|80|81)\sW/);
});

test("the sensors are calibrated and a gauge is told its charge, by keyboard alone", async ({ page, start }) => {
  await start("serial", "running");
  await expectRunning(page, 1, 2, 3);
  const tabTo = async (target: Locator) => {
    await expect(target).toBeVisible();
    for (let stops = 0; stops < 40 && !(await target.evaluate((element) => element === document.activeElement)); stops++) {
      await page.keyboard.press("Tab");
    }

    await expect(target).toBeFocused();
  };
  const enter = async (target: Locator, text = "") => {
    await tabTo(target);
    await page.keyboard.type(`${text}\n`);
  };

  await enter(page.getByRole("button", { name: "Care" }));
  await enter(page.getByRole("button", { name: "Match the sensors" }));
  await expect(region(page, "Calibrate")).toContainText("Sensors matched");
  await expect(region(page, "Unsaved changes")).toBeVisible();
  await enter(page.getByRole("textbox", { name: "Voltmeter" }), "24");
  await expect(region(page, "Calibrate").locator(".failed")).toBeVisible();
  await enter(page.getByRole("textbox", { name: "Module 1" }), "0,9");
  await expect(region(page, "Charge")).toContainText("Understood: 0.9 %, nearly empty");
});
