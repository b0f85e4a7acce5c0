import { fileURLToPath } from "node:url";
import { Config, type Secret } from "starlace/config";

const config = new Config({ envFile: new URL("../.env", import.meta.url) });

export const host: string = config.get("HOST", { default: "127.0.0.1" });
export const port: number = config.get("PORT", { cast: "int", default: 8000 });
export const allowedHosts: string[] = config.get("ALLOWED_HOSTS", {
  cast: "list",
  default: "localhost, 127.0.0.1, [::1]",
});
export const trustedProxies: string[] = config.get("TRUSTED_PROXIES", { cast: "list", default: "127.0.0.1, ::1" });
export const httpsOnly: boolean = config.get("HTTPS_ONLY", { cast: "bool", default: false });
export const accessLog: boolean = config.get("ACCESS_LOG", { cast: "bool", default: true });
export const debug: boolean = config.get("DEBUG", { cast: "bool", default: false });
export const rateLimit: number = config.get("RATE_LIMIT", { cast: "int", default: 6000 });
export const redisUrl: Secret = config.get("REDIS_URL", { cast: "secret", default: "" });
export const databaseUrl: Secret = config.get("DATABASE_URL", { cast: "secret", default: "" });
export const defaultDatabase: string = fileURLToPath(new URL("../data/tasks.db", import.meta.url));
