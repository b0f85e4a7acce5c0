import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PlainTextResponse } from "starlace";
import { serve } from "starlace/server";
import { beforeAll, beforeEach, expect, onTestFinished, vi } from "vitest";
import { descriptors, listeners, watchTimers } from "./resources.ts";

/** After each test of the file, once its servers and clients are closed: no descriptor, timer, listener or file is left. */
export function checkForLeaks(): void {
  // libuv keeps a spare descriptor from its first listen on.
  beforeAll(async () => (await serve(new PlainTextResponse(""), { port: 0 })).close());

  beforeEach(() => {
    const folder = mkdtempSync(join(tmpdir(), "faults-"));
    const before = { descriptors: descriptors(), listeners: listeners() };
    const timers = watchTimers();
    // Node warns of listeners that pile up, and of a file that only the garbage collector closed.
    const warnings: Error[] = [];
    const onWarning = (warning: Error) => warnings.push(warning);
    process.on("warning", onWarning);
    vi.stubEnv("TMPDIR", folder);

    // The first of these hooks runs last.
    onTestFinished(async () => {
      try {
        await vi.waitFor(
          () => {
            expect(descriptors()).toBeLessThanOrEqual(before.descriptors);
            expect(timers.running()).toEqual([]);
          },
          { timeout: 3000, interval: 10 },
        );
        expect([listeners(), readdirSync(folder), warnings]).toEqual([before.listeners, [], []]);
      } finally {
        timers.stop();
        process.off("warning", onWarning);
        vi.unstubAllEnvs();
        rmSync(folder, { recursive: true });
      }
    });
  });
}
