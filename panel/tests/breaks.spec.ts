// What happens to the page when its link or its board goes away.
import assert from "node:assert";
import { expect, expectRunning, press, region, test, type } from "./rig";
import { pageFile } from "./serial";

test("a pulled cable, half a line and a silent board leave stale values, and the page comes back", async ({ page, start }) => {
  const { port } = await start("serial", "running");
  assert(port);
  const stale = page.getByText("These values are old");
  await expectRunning(page, 1, 2, 3);

  await port.receive(Buffer.from("12.34,11.9"));
  await port.cable("pull");
  await expect(page.getByText("The cable was pulled")).toBeVisible();
  await expect(region(page, "Pack")).toHaveClass(/stale/);
  port.toBoard(Buffer.from("set m1.weight 5"));
  await port.cable("plug");
  await expect(stale).toBeHidden();
  await type(page, "get m1.weight", "m1.weight = 1 ");

  await page.evaluate(() => (window.isPatient = false));
  await port.cable("garble");
  port.isMute = true;
  await expect(page.getByText("The board does not answer")).toBeVisible();
  port.isMute = false;
  await expectRunning(page, 1, 2, 3);

  await press(page, "Disconnect");
  await expect(stale).toBeVisible();
  await press(page, "Connect");
  await expect(stale).toBeHidden();
});

test("a second tab takes the simulated board, and the simulator's end is told", async ({ page, context, start }) => {
  const rig = await start("web", "running");
  const second = await context.newPage();
  await second.goto(rig.address);
  await expect(page.getByText("Another tab has taken the board")).toBeVisible();
  await expectRunning(second, 1, 2, 3);

  await rig.stop();
  await expect(second.getByText("The simulator has ended")).toBeVisible();
});

test("a browser without Web Serial is told which to use", async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, "serial"));
  await page.goto(pageFile);
  await expect(page.getByRole("main")).toContainText("Open this page in Chrome, Edge or Firefox");
});
