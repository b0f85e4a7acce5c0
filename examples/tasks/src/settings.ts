import { fileURLToPath } from "node:url";
import { Config, Secret } from "starlace/config";
import { z } from "zod";

function positive(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new Error("It must be a whole number above 0.");
}

/** A cast for an optional setting that must look a certain way. */
const optional = (form: RegExp, rule: string) => (text: string) => {
  if (text === "" || (form.test(text) && URL.canParse(text))) return text;
  throw new Error(rule);
};

const config = new Config({ envFile: new URL("../.env", import.meta.url) });

export const host: string = config.get("HOST", { default: "127.0.0.1" });
export const port: number = config.get("PORT", { cast: "int", default: 8000 });
export const engine: "node" | "llhttp" = config.get("ENGINE", {
  cast: z.enum(["node", "llhttp"]).parse,
  default: "node",
});
const site = optional(/^https?:\/\/[^/?#@]+\/?$/, "It must be an address with no path, such as https://tasks.example.");
export const siteUrl: URL | undefined = URL.parse(config.get("SITE_URL", { cast: site, default: "" })) ?? undefined;
export const allowedHosts: string[] = config.get("ALLOWED_HOSTS", {
  cast: "list",
  default: ["localhost", "127.0.0.1", "[::1]", ...(siteUrl ? [siteUrl.hostname] : [])],
});
export const trustedProxies: string[] = config.get("TRUSTED_PROXIES", { cast: "list", default: "127.0.0.1, ::1" });
export const httpsOnly: boolean | undefined = config.get("HTTPS_ONLY", { cast: "bool", default: undefined });
export const accessLog: boolean = config.get("ACCESS_LOG", { cast: "bool", default: true });
export const debug: boolean = config.get("DEBUG", { cast: "bool", default: false });
export const rateLimit: number = config.get("RATE_LIMIT", { cast: positive, default: 6000 });
const redis = optional(/^rediss?:\/\//, "It must begin with redis:// or rediss://.");
export const redisUrl: Secret = new Secret(config.get("REDIS_URL", { cast: redis, default: "" }));
export const databaseUrl: Secret = config.get("DATABASE_URL", { cast: "secret", default: "" });
export const defaultDatabase: string = fileURLToPath(new URL("../data/tasks.db", import.meta.url));

const smtp = optional(/^smtps?:\/\//, "It must begin with smtp:// or smtps://.");
export const smtpUrl: Secret = new Secret(config.get("SMTP_URL", { cast: smtp, default: "" }));
export const mailFrom: string = config.get("MAIL_FROM", {
  default: `Tasks <tasks@${siteUrl?.hostname ?? "localhost"}>`,
});

const issuer = config.get("OIDC_ISSUER", {
  cast: optional(/^https?:\/\//, "It must be an https address."),
  default: "",
});
export const provider: { issuer: string; name: string; clientId: string; clientSecret: Secret } | undefined = issuer
  ? {
      issuer,
      name: config.get("OIDC_NAME", { default: new URL(issuer).hostname }),
      clientId: config.get("OIDC_CLIENT_ID"),
      clientSecret: config.get("OIDC_CLIENT_SECRET", { cast: "secret", default: "" }),
    }
  : undefined;
