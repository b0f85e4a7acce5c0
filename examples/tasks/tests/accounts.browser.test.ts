import { expect, onTestFinished, test } from "vitest";
import { CLIENT, startIdentityProvider } from "../../../tests/identity-provider.ts";
import { hasChromium } from "../../../tests/services.ts";
import { ENGINES, follow, launch, look, submit } from "./browser.ts";
import { nextLink, PASSWORD, startInstance } from "./instance.ts";

const NEW_PASSWORD = "a newer and longer password";
const FIREFOX = "Mozilla/5.0 (Windows NT 10.0; rv:140.0) Gecko/20100101 Firefox/140.0";

const textOf = (page) => page.locator("body").innerText();

async function addAuthenticator(page) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("WebAuthn.enable");
  const abilities = { hasResidentKey: true, hasUserVerification: true, isUserVerified: true };
  await devTools.send("WebAuthn.addVirtualAuthenticator", {
    options: { protocol: "ctap2", transport: "internal", ...abilities },
  });
}

test.skipIf(!hasChromium()).each(ENGINES)("every way in, in Chromium, on %s", { timeout: 300_000 }, async (ENGINE) => {
  const provider = await startIdentityProvider();
  onTestFinished(() => provider.close());
  const instance = await startInstance({
    ENGINE,
    OIDC_ISSUER: provider.issuer,
    OIDC_NAME: "Example ID",
    OIDC_CLIENT_ID: CLIENT.clientId,
    OIDC_CLIENT_SECRET: CLIENT.clientSecret,
  });
  const site = instance.url.replace("127.0.0.1", "localhost");
  provider.register(`${site}/sso/callback`);
  const { open, surprises } = await launch(site, provider.issuer);
  const page = await (await open()).newPage();
  await addAuthenticator(page);

  await page.goto("/register");
  await submit(page, "Create account", { Username: "ada", "Email address": "Ada@example.com", Password: PASSWORD });
  await page.goto(`${await nextLink(instance, "ada@example.com")}`);
  await look(page, "confirm-address");
  await submit(page, "Confirm");
  expect(await textOf(page)).toContain("ada@example.com is confirmed.");

  await submit(page, "Log out");
  await look(page, "ways-in");
  await follow(page, "Forgot your password?");
  await look(page, "forgot-password");
  await submit(page, "Send a link", { "Email address": "ada@example.com" });
  await page.goto(`${await nextLink(instance, "ada@example.com")}`);
  await look(page, "reset-password");
  await submit(page, "Save password", { "New password": NEW_PASSWORD });
  expect(await textOf(page)).toContain("Tasks of ada");

  await follow(page, "Account");
  await page.locator("#passkey-password").fill(PASSWORD);
  await page.getByRole("button", { name: "Add passkey" }).click();
  await page.getByText("That is not your password.").waitFor();
  await page.locator("#passkey-password").fill(NEW_PASSWORD);
  await submit(page, "Add passkey", { "Passkey name": "Laptop" });
  await submit(page, "Log out");
  await page.goto("/account/");
  await submit(page, "Use a passkey");
  expect(await textOf(page)).toMatch(/Account of ada.*Laptop\s+Last used/s);

  await page.locator("#provider-password").fill(NEW_PASSWORD);
  await submit(page, "Link Example ID");
  await submit(page, "Sign in", { Name: "lovelace" });
  expect(await textOf(page)).toContain("lovelace@example.com");
  const other = await (await open({ userAgent: FIREFOX })).newPage();
  await other.goto("/login");
  await follow(other, "Sign in with Example ID");
  await submit(other, "Sign in", { Name: "lovelace" });
  expect(await textOf(other)).toContain("Tasks of ada");
  await other.locator("#tasks[data-connected]").waitFor();

  await page.reload();
  expect(await page.locator("#devices").innerText()).toMatch(/this browser.*Firefox on Windows/s);
  await look(page, "account-with-everything");
  await submit(page, "End session");
  await other.locator("#tasks:not([data-connected])").waitFor();
  await other.goto("/account/");
  expect(new URL(other.url()).pathname).toBe("/login");

  await submit(page, "Remove");
  await submit(page, "Log out");
  await submit(page, "Use a passkey");
  expect(await textOf(page)).toContain("That passkey does not work here.");
  expect([surprises, instance.errors]).toEqual([[], ""]);
});
