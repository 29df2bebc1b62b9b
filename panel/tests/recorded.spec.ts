// The page in Chromium against recorded replies: those of the first release, and ones that no firmware should give.
import type { Page } from "@playwright/test";
import { expect, press, region, test } from "./rig";
import { SerialPort } from "./serial";
import { readTranscript } from "./transcripts";

const faulty = readTranscript("d360e55/charging-with-faults");
const narrowPixels = 340;
const released = readTranscript("d360e55/running");

async function expectNoSidewaysScroll(page: Page) {
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(narrowPixels);
}

test("the first release is shown whole, in a narrow and dark window, without what it lacks", async ({ page }) => {
  await page.setViewportSize({ width: narrowPixels, height: 700 });
  await page.emulateMedia({ colorScheme: "dark" });
  await SerialPort.replay(page, { ...released, ...faulty, rows: released.rows, get: released.get });

  await expect(region(page, "Pack")).toContainText(/91\s%Charging.*Full in28 min.*232\sWh/);
  await expect(region(page, "Source")).toContainText(/51\sW/);
  await expect(region(page, "Load")).toContainText("Not measured while the pack charges");
  await expect(region(page, "Load").getByRole("button")).toHaveCount(0);
  await expect(region(page, "Module 1")).toContainText(/Charging.*91\s% a guess.*13.51\sV 3.77\sA 25\s°C/);
  await expect(page.getByRole("alert", { name: "Faults" }).getByRole("heading")).toHaveText(["Module 2: Too hot"]);
  await expect(region(page, "Unsaved changes")).toBeVisible();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(15, 21, 19)");
  await expectNoSidewaysScroll(page);

  await press(page, "Settings");
  await expect(page.locator(".field")).toHaveCount(49);
  await expectNoSidewaysScroll(page);

  await press(page, "Care");
  await expect(region(page, "Log")).toContainText("Module 3 removed");
  await expect(page.getByRole("button", { name: "Switch off for storage" })).toHaveCount(0);
  await expectNoSidewaysScroll(page);
});

test("text from the board or a file stays text, and a fault that the page does not know is explained by the board", async ({ page }) => {
  const markup = "<img src=x><b id=planted>";
  await SerialPort.replay(page, {
    ...released,
    status: [...released.status, `slot 1: ${markup}`, "fault: pack constructor (something new)", `  ${markup}`, `novelty: ${markup}`],
    "help constructor": ["constructor, a fault: it is upside down", "  what to do: turn it over"],
    get: [`policy = soc (soc|${markup}): ${markup}`],
    log: [markup],
  });

  await expect(region(page, "Module 1")).toContainText(markup);
  await expect(page.getByRole("alert", { name: "Faults" })).toContainText(/The pack: something new. Turn it over.*<img src=x>/);
  await press(page, "Settings");
  await expect(region(page, "Pack")).toContainText(markup);
  await press(page, "Care");
  await expect(region(page, "Log")).toContainText(markup);
  const choose = (text: string) =>
    page.locator("[type=file]").setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from(text) });
  await choose(markup);
  await expect(region(page, "Backup")).toContainText(`Line 1 is not a setting: "${markup}"`);
  await expect(page.locator("img, #planted")).toHaveCount(0);

  await choose("#".repeat(100_000));
  await expect(region(page, "Backup")).toContainText("far too big");
});
