export type { Cast } from "./casts.ts";
export { Config, type ConfigOptions } from "./config.ts";
export { ConfigError } from "./config-error.ts";
export { type LoadEnvFileOptions, loadEnvFile } from "./env-file.ts";
export { Secret } from "./secret.ts";
