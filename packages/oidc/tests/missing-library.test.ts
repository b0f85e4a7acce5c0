import { expect, test, vi } from "vitest";
import { createSite } from "./site.ts";

vi.mock("openid-client", () => Promise.reject(new Error("Cannot find package 'openid-client'")));

test("without openid-client, the first login says what to install", async () => {
  await expect(createSite("http://127.0.0.1").browser().start()).rejects.toThrow("npm install openid-client");
});
