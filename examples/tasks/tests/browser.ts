// With SCREENSHOTS set to a folder, the browser tests also save every page there, at desktop and phone width.
import { chromium } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { chromiumPath } from "../../../tests/services.ts";

export const ENGINES = ["node", "llhttp"];

const WIDTHS = { phone: 375, desktop: 1100 };

/** Checks that the page fits each width and has no markup from a title. */
export async function look(page, name) {
  for (const [device, width] of Object.entries(WIDTHS)) {
    await page.setViewportSize({ width, height: 640 });
    expect(await page.evaluate("document.documentElement.scrollWidth"), `${name} on a ${device}`).toBeLessThanOrEqual(
      width,
    );
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/${device}-${name}.png`, fullPage: true });
  }
  expect(await page.locator("img[src=x], script:not([src])").count()).toBe(0);
}

export async function submit(page, button, fields = {}) {
  for (const [label, value] of Object.entries(fields))
    await page.getByLabel(label, { exact: true }).first().fill(value);
  await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: button }).first().click()]);
}

export async function follow(page, link) {
  await Promise.all([page.waitForEvent("load"), page.getByRole("link", { name: link, exact: true }).first().click()]);
}

/** Starts Chromium. Each `open()` is a browser with its own cookies, and `surprises` lists what should not happen in any. */
export async function launch(baseURL, ...otherOrigins) {
  const browser = await chromium.launch({ executablePath: chromiumPath, args: ["--disable-quic"] });
  onTestFinished(() => browser.close());
  const surprises = [];
  const isForeign = (url) => /^http/.test(url) && ![baseURL, ...otherOrigins].includes(new URL(url).origin);
  async function open(options) {
    const context = await browser.newContext({ baseURL, ...options });
    context.setDefaultTimeout(90_000);
    context.on("dialog", (dialog) => surprises.push(dialog.message()));
    context.on("weberror", (error) => surprises.push(error.error().message));
    context.on(
      "console",
      (message) => /Content.Security.Policy/.test(message.text()) && surprises.push(message.text()),
    );
    context.on("request", (request) => isForeign(request.url()) && surprises.push(request.url()));
    return context;
  }
  return { open, surprises };
}
