import { expect, test, vi } from "vitest";
import { createPasskeySite } from "./site.ts";

vi.mock("@simplewebauthn/server", () => Promise.reject(new Error("Cannot find package '@simplewebauthn/server'")));

test("without @simplewebauthn/server, the first use says what to install", async () => {
  await expect(createPasskeySite().device().logIn()).rejects.toThrow("npm install @simplewebauthn/server");
});
