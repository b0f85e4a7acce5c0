import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { createScope, type SentMessage } from "starlace";
import { expect, onTestFinished, test } from "vitest";
import { StaticFiles } from "./index.ts";

const PIECES = "/ / / .. . %2e%2e %2f %5c \\ %00 %c0%ae %ff % sub out public a.txt secret.txt .env".split(" ");

test("any path gives a public file, a redirect on this host or a 404", async () => {
  const root = mkdtempSync(join(tmpdir(), "starlace-static-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, "public/sub"), { recursive: true });
  for (const name of ["secret.txt", "public/.env"]) writeFileSync(join(root, name), "secret");
  for (const name of ["public/a.txt", "public/sub/index.html"]) writeFileSync(join(root, name), "public");
  symlinkSync(root, join(root, "public/out"));
  const files = new StaticFiles({ directory: join(root, "public"), html: true });

  const piece = fc.oneof({ arbitrary: fc.constantFrom(...PIECES), weight: 9 }, { arbitrary: fc.string(), weight: 1 });
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 6 }), fc.constantFrom("", "/"), async (pieces, separator) => {
      const request = { type: "http", method: "GET", scheme: "http", httpVersion: "1.1", rootPath: "" } as const;
      const target = `/${pieces.join(separator)}`;
      const scope = createScope({ ...request, target, headers: [], client: null, server: null, state: undefined });
      const sent: SentMessage[] = [];
      await files.handle(
        scope,
        () => new Promise(() => {}),
        (message) => void sent.push(message),
      );
      const [start, content] = sent as [{ status: number; headers: [string, string][] }, { body: string }];
      expect(["200 public", "307 ", "404 Not Found"]).toContain(`${start.status} ${Buffer.from(content.body)}`);
      expect(new Map(start.headers).get("location") ?? "/").toMatch(/^\/(?![/\\])/);
    }),
  );
});
