import { totpCode } from "starlace/totp";
import { expect, test } from "vitest";
import { hasChromium } from "../../../tests/services.ts";
import { ENGINES, follow, launch, look, submit } from "./browser.ts";
import { makeAdmin, PASSWORD, startInstance, withSession } from "./instance.ts";

const TITLE = "<script>document.title = 'owned'</script><img src=x onerror=alert(1)>";

test.skipIf(!hasChromium()).each(ENGINES)("a whole visit in Chromium, on %s", { timeout: 300_000 }, async (ENGINE) => {
  const instance = await startInstance({ ENGINE });
  const { open, surprises } = await launch(instance.url);
  const context = await open();
  const page = await context.newPage();
  const text = () => page.locator("body").innerText();

  await page.goto("/");
  await look(page, "welcome");
  await follow(page, "Create an account");
  await submit(page, "Create account", { Username: "ada", Password: "short" });
  expect(await text()).toContain("Use at least 12 characters.");
  await look(page, "register");
  await submit(page, "Create account", { Password: PASSWORD });
  await look(page, "no-tasks");
  await makeAdmin(instance, "ada");
  await (await withSession(instance, "bob")).submit("/", { title: "Water the plants" });

  await follow(page, "Account");
  await follow(page, "Set up two-factor");
  await look(page, "two-factor");
  const secret = await page.locator(".secret").innerText();
  await submit(page, "Turn on", { Code: totpCode(secret), Password: PASSWORD });
  await look(page, "recovery-codes");
  await submit(page, "Log out");
  await look(page, "login");
  await page.getByLabel("Remember me").check();
  await submit(page, "Log in", { Username: "ada", Password: PASSWORD });
  await look(page, "code");
  await submit(page, "Continue", { Code: totpCode(secret, { now: Date.now() / 1000 + 30 }) });
  expect(await text()).toContain("Welcome back, ada.");

  const secondTab = await context.newPage();
  await secondTab.goto("/");
  await secondTab.locator("#tasks[data-connected]").waitFor();
  await page
    .getByLabel("Attachment")
    .setInputFiles({ name: "page.html", mimeType: "text/html", buffer: Buffer.from("<script>alert(2)</script>") });
  await submit(page, "Add task", { "New task": TITLE });
  await secondTab.getByRole("link", { name: "page.html" }).waitFor();
  expect(await secondTab.locator(".task .title").allInnerTexts()).toEqual([TITLE]);
  await look(secondTab, "live");
  const [download] = await Promise.all([
    secondTab.waitForEvent("download"),
    secondTab.getByRole("link", { name: "page.html" }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("page.html");
  await secondTab.close();

  await follow(page, TITLE);
  expect(await page.title()).toBe(`${TITLE} · Tasks`);
  await look(page, "task");
  await submit(page, "Save", { Title: "Write the release notes" });
  await submit(page, "Add task", { "New task": "Book the venue" });
  await submit(page, "Mark Book the venue as done");
  await follow(page, "Open");
  expect(await page.locator(".task .title").allInnerTexts()).toEqual(["Write the release notes"]);
  await follow(page, "All");
  await page.getByLabel("Priority").selectOption("high");
  await submit(page, "Add task", { "New task": "Renew the certificate" });
  await page.reload();
  await look(page, "tasks");

  await follow(page, "Account");
  await page.locator("#token-password").fill(PASSWORD);
  await submit(page, "Create token", { "Token name": TITLE });
  await look(page, "token");
  await follow(page, "I have copied it");
  await look(page, "account");

  await follow(page, "Admin");
  await look(page, "admin");
  await submit(page, "Impersonate");
  expect(await text()).toContain("Water the plants");
  await look(page, "impersonating");
  expect((await page.goto("/admin/")).status()).toBe(403);
  await look(page, "forbidden");
  await submit(page, "Return to ada");
  expect(await text()).toContain("You are yourself again.");

  await page.goto("/docs");
  await page.getByText("List your tasks").waitFor();
  await look(page, "docs");
  await page.getByText("Who you are").click();
  const tryItOut = page.getByRole("button", { name: "Try it out" });
  const execute = page.getByRole("button", { name: "Execute" });
  await tryItOut.or(execute).waitFor();
  if (await tryItOut.isVisible()) await tryItOut.click();
  await execute.click();
  expect(await page.locator(".live-responses-table").innerText()).toContain('"username": "ada"');

  expect((await page.goto("/nothing")).status()).toBe(404);
  await look(page, "not-found");
  await submit(page, "Log out");
  await page.goto("/account/");
  expect(new URL(page.url()).pathname).toBe("/login");
  expect([surprises, instance.errors]).toEqual([[], ""]);
});
