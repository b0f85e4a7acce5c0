/**
 * A setting is missing or invalid, or a `.env` file cannot be read. The message never holds a value.
 *
 * @example
 * ```ts
 * import { Config, ConfigError } from "@starlace/config";
 *
 * try {
 *   new Config().get("SECRET_KEY");
 * } catch (error) {
 *   if (error instanceof ConfigError) console.error(error.reason, error.key); // missing SECRET_KEY
 * }
 * ```
 */
export class ConfigError extends Error {
  override readonly name = "ConfigError";
  readonly reason: "missing" | "invalid" | "unreadable";
  /** The setting's name, with its prefix. `undefined` when the fault is the file's. */
  readonly key: string | undefined;

  constructor(message: string, { reason, key }: { reason: ConfigError["reason"]; key?: string }) {
    super(message);
    this.reason = reason;
    this.key = key;
  }
}
