import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { ServeOptions } from "@starlace/server";
import { blame, Mistake } from "../mistake.ts";

const PACKAGE = "@starlace/llhttp";

/** The app's own copy, or else one beside the command, which may have been installed globally. */
function locate(appFile: string): string {
  try {
    return pathToFileURL(createRequire(resolve(appFile)).resolve(PACKAGE)).href;
  } catch {
    return PACKAGE;
  }
}

/** The engine for `--engine llhttp`, which is installed separately. */
export async function loadLlhttp(appFile: string): Promise<ServeOptions["engine"]> {
  try {
    return (await import(locate(appFile))).llhttp;
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code !== "ERR_MODULE_NOT_FOUND" || !message.includes(`'${PACKAGE}'`))
      throw blame(`Cannot load ${PACKAGE}`, cause);
    throw new Mistake(`--engine llhttp needs a package that is not installed. Run: npm install ${PACKAGE}`, { cause });
  }
}
