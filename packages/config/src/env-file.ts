import { decodeText, sniffUtf16 } from "@starlace/datastructures";
import { kindOf, warnOfOptions } from "@starlace/types";
import { ConfigError } from "./config-error.ts";
import { parseEnv } from "./parse-env.ts";

export interface LoadEnvFileOptions {
  /** Where the settings go. Default: `process.env`. */
  environ?: Record<string, string | undefined>;
  /** For a file with no byte order mark that is neither UTF-8 nor UTF-16, such as `"windows-1252"`. */
  encoding?: string;
}

function unreadable(path: string | URL, problem: string): ConfigError {
  return new ConfigError(`The settings file ${path} ${problem}`, { reason: "unreadable" });
}

function decode(path: string | URL, bytes: Uint8Array, encoding: string | undefined): string {
  // A file starts with an ASCII character, which in UTF-16 has a zero beside it.
  const charset = encoding ?? (bytes.subarray(0, 2).includes(0) ? sniffUtf16(bytes) : undefined);
  let text: string;
  try {
    text = decodeText(bytes, charset);
  } catch (error) {
    const line = new TextDecoder()
      .decode(bytes)
      .split("\uFFFD")[0]
      ?.split(/\r\n?|\n/).length;
    const problem = `${(error as Error).message}${charset ? "" : ` on line ${line}`}`;
    throw unreadable(path, `cannot be decoded. ${problem}. Save it as UTF-8, or set the encoding option.`);
  }
  // PowerShell's >> appends UTF-16 to a UTF-8 file.
  if (text.includes("\0")) throw unreadable(path, "mixes encodings or is in UTF-32. Save it as UTF-8.");
  return text;
}

/** A file's settings, or `undefined` if there is no such file. */
export function readEnvFile(path: string | URL, encoding: string | undefined): Map<string, string> | undefined {
  let bytes: Uint8Array;
  // `starlace serve --reload` listens, and watches the file from then on.
  (globalThis.process as NodeJS.EventEmitter | undefined)?.emit?.("starlace:env-file", path);
  try {
    // Not an import, so that a Config without a file runs where there is no file system.
    bytes = process.getBuiltinModule("node:fs").readFileSync(path);
  } catch (error) {
    if ((error as { code?: string }).code === "ENOENT") return undefined;
    throw unreadable(path, `cannot be read: ${(error as Error).message}`);
  }
  return parseEnv(decode(path, bytes, encoding));
}

/**
 * Copies a `.env` file's settings into the environment. Variables that are already set keep their values.
 *
 * @example
 * ```ts
 * import { loadEnvFile } from "@starlace/config";
 *
 * loadEnvFile(".env.test");
 * console.log(process.env.DATABASE_URL);
 * ```
 */
export function loadEnvFile(path: string | URL, { environ, encoding }?: LoadEnvFileOptions): void;
export function loadEnvFile(path: string | URL, options: LoadEnvFileOptions = {}): void {
  if (typeof path !== "string" && !(path instanceof URL)) {
    throw new TypeError(`loadEnvFile needs a path first, but got ${kindOf(path)}. Write loadEnvFile(".env").`);
  }
  warnOfOptions("loadEnvFile", options, ["environ", "encoding"]);
  const { environ = process.env, encoding } = options;
  const values = readEnvFile(path, encoding);
  if (!values) throw unreadable(path, "does not exist.");
  for (const [key, value] of values) {
    if (!Object.hasOwn(environ, key) || environ[key] === undefined) environ[key] = value;
  }
}
