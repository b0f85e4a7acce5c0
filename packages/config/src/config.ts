import { isStrayPromise, warnOfOptions, warnOnce } from "@starlace/types";
import { CASTS, type Cast, type CastResult } from "./casts.ts";
import { ConfigError } from "./config-error.ts";
import { readEnvFile } from "./env-file.ts";

export interface ConfigOptions {
  /** A `.env` file, read once. It need not exist. Default: none. */
  envFile?: string | URL | null;
  /** Wins over the file. Default: `process.env`. */
  environ?: Readonly<Record<string, string | undefined>>;
  /** Goes before every key: with `"APP_"`, `get("PORT")` reads `APP_PORT`. */
  prefix?: string;
  /** For a file with no byte order mark that is neither UTF-8 nor UTF-16, such as `"windows-1252"`. */
  encoding?: string;
}

/** What a default may be. Text goes through the cast. */
type DefaultOf<C> = CastResult<C> | (C extends "list" ? readonly string[] : never) | string | null | undefined;

/** Whether `message` quotes any telling part of `text`, as the errors of `JSON.parse` do. */
function quotes(message: string, text: string): boolean {
  const length = Math.min(text.length, 4);
  for (let at = 0; length > 0 && at + length <= text.length; at++) {
    if (message.includes(text.slice(at, at + length))) return true;
  }
  return false;
}

function applyCast(cast: Cast, text: string, key: string, source: string): unknown {
  const invalid = (problem: string) =>
    new ConfigError(`The setting ${key}, from ${source}, ${problem}`, { reason: "invalid", key });
  if (typeof cast === "string") {
    const value = CASTS[cast].convert(text);
    if (value === undefined) throw invalid(`must be ${CASTS[cast].expected}.`);
    return value;
  }
  let value: unknown;
  try {
    value = cast(text);
  } catch (error) {
    // The error is not kept as the cause either: loggers print causes, and its properties may hold the value.
    const message = error instanceof Error ? error.message : "";
    throw invalid(message && !quotes(message, text) ? `is not valid: ${message}` : "was refused by its cast.");
  }
  if (isStrayPromise(value))
    warnOnce(`The cast of ${key} returned a promise. Make it synchronous, or await the setting.`);
  if (Number.isNaN(value)) throw invalid("must be a number.");
  return value;
}

function checkCast(cast: Cast | undefined, key: string): void {
  if (cast === Boolean) throw new TypeError(`Boolean would read ${key}=false as true. Use cast: "bool".`);
  if (cast === Date || cast === Array || cast === Object) {
    const fix = cast === Array ? '"list"' : cast === Date ? "(text) => new Date(text)" : "JSON.parse";
    warnOnce(`The cast ${cast.name} does not parse ${key}. Write cast: ${fix}.`);
  }
  if (typeof cast === "object") {
    throw new TypeError(`The cast of ${key} is an object. For a schema, write cast: (text) => schema.parse(text).`);
  }
  if (cast === undefined || typeof cast === "function" || Object.hasOwn(CASTS, cast)) return;
  throw new TypeError(`Unknown cast "${cast}" for ${key}. Use ${Object.keys(CASTS).join(", ")} or a function.`);
}

/** A default's type is no cast, and the text "false" would pass for true. */
function warnOfMissingCast(text: string, key: string, fallback: unknown): void {
  const numeric = Number.isInteger(fallback) ? "int" : "float";
  const cast = typeof fallback === "boolean" ? "bool" : typeof fallback === "number" ? numeric : undefined;
  if (!cast || CASTS[cast].convert(text) === undefined) return;
  warnOnce(`The setting ${key} is read as text, although its default is a ${typeof fallback}. Add cast: "${cast}".`);
}

/**
 * Typed settings from the environment and a `.env` file.
 *
 * @example
 * ```ts
 * import { Config } from "@starlace/config";
 *
 * const config = new Config({ envFile: ".env" });
 * const port = config.get("PORT", { cast: "int", default: 8000 }); // number
 * ```
 */
export class Config {
  readonly #environ: Readonly<Record<string, string | undefined>>;
  readonly #prefix: string;
  readonly #envFile: string | URL | null | undefined;
  readonly #fileValues: ReadonlyMap<string, string> | undefined;

  /** Takes options, or only the file. */
  constructor(options: ConfigOptions | string | URL = {}) {
    const given: ConfigOptions = typeof options === "string" || options instanceof URL ? { envFile: options } : options;
    warnOfOptions("Config", given, ["envFile", "environ", "prefix", "encoding"]);
    const { envFile, environ, prefix, encoding } = given;
    this.#environ = environ ?? globalThis.process?.env ?? {};
    this.#prefix = prefix ?? "";
    this.#envFile = envFile;
    this.#fileValues = envFile ? readEnvFile(envFile, encoding) : undefined;
  }

  /** A setting from the environment, else the file, else `default`. Throws a `ConfigError` if it is missing or invalid. */
  get<C extends Cast, Default extends DefaultOf<C>>(
    key: string,
    options: { cast: C; default: Default },
  ): CastResult<C> | Extract<Default, null | undefined>;
  get<C extends Cast>(key: string, options: { cast: C }): CastResult<C>;
  get<Default>(key: string, options: { cast?: undefined; default: Default }): string | Default;
  get(key: string, options?: { cast?: undefined }): string;
  get(name: string, options: { cast?: Cast; default?: unknown } = {}): unknown {
    const key = this.#prefix + name;
    if (typeof options !== "object") {
      throw new TypeError(`config.get takes options second. Write config.get("${name}", { cast, default }).`);
    }
    warnOfOptions("config.get", options, ["cast", "default"]);
    const cast = options.cast ?? undefined;
    checkCast(cast, key);

    const variable = Object.hasOwn(this.#environ, key) ? this.#environ[key] : undefined;
    const text = variable === undefined ? this.#fileValues?.get(key) : `${variable}`;
    if (text !== undefined) {
      if (!cast) warnOfMissingCast(text, key, options.default);
      return applyCast(cast ?? "str", text, key, variable === undefined ? `${this.#envFile}` : "the environment");
    }
    if (!("default" in options)) throw this.#missing(key);

    const fallback = options.default;
    const castable = typeof cast === "string" ? ["string", "number", "boolean"] : ["string"];
    return cast && castable.includes(typeof fallback) ? applyCast(cast, `${fallback}`, key, "its default") : fallback;
  }

  #missing(key: string): ConfigError {
    const file = this.#envFile ? ` or in ${this.#envFile}${this.#fileValues ? "" : " (which does not exist)"}` : "";
    return new ConfigError(`The setting ${key} is missing. Set it in the environment${file}.`, {
      reason: "missing",
      key,
    });
  }
}
