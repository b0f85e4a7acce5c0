import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { loadEnvFile } from "@starlace/config";
import { type App, kindOf } from "@starlace/types";
import type { Arguments } from "./arguments.ts";
import { blame, Mistake } from "./mistake.ts";

type Exports = Record<string, unknown>;

/** The module and the export that `app.ts` or `app.ts:name` means. */
export function locateApp(target: string): { file: string; name: string | undefined } {
  const [, file = target, name] = /^(.+):([\p{ID_Continue}$]+)(?:\(\))?$/u.exec(target) ?? [];
  const found = statSync(file, { throwIfNoEntry: false });
  if (!found) throw new Mistake(`There is no file ${file} in ${process.cwd()}.`);
  if (!found.isFile()) throw new Mistake(`${file} is a folder. Name the file that exports the app.`);
  return { file, name };
}

function isClass(value: unknown): boolean {
  return typeof value === "function" && /^class\b/.test(`${value}`);
}

/** An app needs its third parameter to answer. A function with fewer, and no rest parameter, can only make one. */
function isFactory(value: unknown): value is () => unknown {
  if (typeof value !== "function" || value.length >= 3 || isClass(value)) return false;
  return !/^[^(]*\(\s*(?:_?scope\b|(?:[\w$]+\s*,\s*)*\.\.\.)/.test(`${value}`);
}

function isApp(value: unknown): value is App {
  if (typeof value === "function") return !isFactory(value) && !isClass(value);
  return typeof (value as { handle?: unknown } | null)?.handle === "function";
}

/** Express and Connect apps are functions too, and would fail only at the first request. */
function isConnectApp(value: unknown): boolean {
  return typeof value === "function" && "use" in value && "handle" in value;
}

async function make(factory: () => unknown, file: string): Promise<App> {
  let app: unknown;
  try {
    app = await factory();
  } catch (error) {
    const note = factory.length > 0 ? " (its function is called without arguments, so give them defaults)" : "";
    throw blame(`Cannot make the app of ${file}${note}`, error);
  }
  if (isApp(app)) return app;
  throw new Mistake(`The function that ${file} exports returned ${kindOf(app)}. Return a Starlace application.`);
}

async function pick(namespace: Exports, file: string, name: string | undefined): Promise<App> {
  // The exports of a CommonJS module, which is what tsx makes of TypeScript outside a "type": "module" package.
  const inner: Exports = Object(namespace.default);
  const names = name === undefined ? ["default", "app", "createApp"] : [name];
  const values = names.flatMap((each) => [namespace[each], inner[each]]).filter((value) => value !== undefined);
  const app = values.find(isApp);
  if (app) return app;
  const maker = values.find((value) => isFactory(value) || value instanceof Promise);
  if (maker) return make(isFactory(maker) ? maker : () => maker, file);
  const wrong = values.find((value) => !Object(value).__esModule);
  if (isClass(wrong)) throw new Mistake(`${file} exports a class. Export an app, or a function that makes one.`);
  if (wrong !== undefined) {
    throw new Mistake(`${file} exports ${kindOf(wrong)}, which is not an app. Export a Starlace application.`);
  }
  if (name !== undefined) throw new Mistake(`${file} has no export named ${name}.`);
  throw new Mistake(`${file} exports no app. Write "export default app", or name the export: ${file}:name`);
}

async function enableTypeScript(onImport: ((file: string) => void) | undefined): Promise<void> {
  const [esm, commonJS] = await Promise.all([import("tsx/esm/api"), import("tsx/cjs/api")]);
  commonJS.register();
  esm.register(onImport && { onImport: (url) => url.startsWith("file:") && onImport(fileURLToPath(url)) });
}

/** Loads the environment files and then the app. `onImport` hears of the files that it is made of, its settings included. */
export async function loadApp({ target, envFiles }: Arguments, onImport?: (file: string) => void): Promise<App> {
  const { file, name } = locateApp(target);
  // A variable keeps its first value, and the last file should win.
  for (const envFile of envFiles.toReversed()) {
    try {
      loadEnvFile(envFile);
    } catch (cause) {
      throw new Mistake((cause as Error).message, { cause });
    }
  }
  if (onImport) {
    process.on("starlace:env-file", (path: string | URL) =>
      onImport(typeof path === "string" ? resolve(path) : fileURLToPath(path)),
    );
  }
  if (onImport || !/\.[cm]?js$/.test(file)) await enableTypeScript(onImport);
  const url = pathToFileURL(resolve(file));
  const namespace = await import(url.href).catch((error) => {
    throw blame(`Cannot load ${file}`, error);
  });
  if (onImport) Object.keys(createRequire(url).cache).forEach(onImport);
  const app = await pick(namespace, file, name);
  if (isConnectApp(app)) throw new Mistake(`${file} exports an Express app. Wrap it in fromConnect().`);
  return app;
}
