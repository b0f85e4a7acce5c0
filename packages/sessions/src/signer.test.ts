import { expect, onTestFinished, test, vi } from "vitest";
import { SessionSigner } from "./signer.ts";

const secret = "a secret that is long enough to sign";

test("a cookie expires, and vouches for no other", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const signer = new SessionSigner({ secret });
  const cookie = signer.sign("text");
  expect([signer.unsign(cookie, 60), signer.unsign(cookie, 60)]).toEqual(["text", "text"]);
  expect([signer.unsign(`${cookie}x`), signer.unsign(cookie.slice(0, -1))]).toEqual([undefined, undefined]);
  expect(new SessionSigner({ secret: `${secret}, too` }).unsign(cookie)).toBeUndefined();
  vi.advanceTimersByTime(61_000);
  expect([signer.unsign(cookie, 60), signer.unsign(cookie, 120)]).toEqual([undefined, "text"]);
});

test.each([
  [100, "text"],
  [60_000, "text"],
  [61_000, undefined],
])("a cookie from a clock that is %d ms ahead gives %s", (ahead, text) => {
  onTestFinished(() => void vi.useRealTimers());
  const signer = new SessionSigner({ secret });
  vi.setSystemTime(1_900_000_000_950 + ahead);
  const cookie = signer.sign("text");
  vi.setSystemTime(1_900_000_000_950);
  expect(signer.unsign(cookie, 3600)).toBe(text);
});

test("nothing of one cookie is left over for the next", () => {
  const signer = new SessionSigner({ secret });
  const texts = ["é".repeat(5000), "x".repeat(3072), "short", ""];
  expect(texts.map((text) => signer.unsign(signer.sign(text), 60))).toEqual(texts);
  const cookie = signer.sign("{}");
  for (const end of ["", "é", "€", "\uD800", `${cookie.at(-1)}x`]) {
    expect(signer.unsign(cookie)).toBe("{}");
    expect(signer.unsign(cookie.slice(0, -1) + end)).toBeUndefined();
  }
});
