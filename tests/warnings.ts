import { onTestFinished, vi } from "vitest";

/** Collects what Starlace warns of until the test ends, the warnings that an earlier test has caused included. */
export function collectWarnings(): string[] {
  const warnings: string[] = [];
  Reflect.deleteProperty(globalThis, Symbol.for("starlace.warned"));
  const spy = vi.spyOn(console, "warn").mockImplementation((message) => void warnings.push(message));
  onTestFinished(() => spy.mockRestore());
  return warnings;
}
