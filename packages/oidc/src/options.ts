import type { LoginManager } from "@starlace/auth";
import type { Request } from "@starlace/requests";
import { type Awaitable, checkOptions, kindOf, type Logger, type User } from "@starlace/types";

/** Whom the provider vouches for. */
export interface Person {
  /** With `subject`, what identifies the person. Store both. */
  readonly issuer: string;
  readonly subject: string;
  /** What the provider says of them, such as `name` and `email`. An address can change hands, and is no identity. */
  readonly claims: Readonly<Record<string, unknown>>;
  /** For calls to the provider's own API. `expiresIn` is in seconds. */
  readonly tokens: {
    readonly accessToken: string;
    readonly refreshToken?: string;
    readonly idToken?: string;
    readonly expiresIn?: number;
  };
}

/** The addresses of a plain OAuth 2 provider, such as GitHub. */
export interface OAuthEndpoints {
  authorization: string;
  token: string;
  /** Answers an access token with the person, as JSON. */
  userinfo: string;
}

/** How to reach a provider. */
export interface ProviderOptions {
  /** The provider's address, such as `"https://accounts.google.com"`. Plain http is accepted only on loopback. */
  issuer: string | URL;
  clientId: string;
  /** Text or a `Secret`. A public client has none. */
  clientSecret?: string | { reveal(): string };
  /** How the secret is sent. Default: in the body, unless the provider's metadata does not offer that. */
  clientAuth?: "client_secret_post" | "client_secret_basic";
  /** What to ask for. Default: `"openid email profile"`, and nothing with `endpoints`. */
  scope?: string | readonly string[];
  /** More parameters for the provider's login page, such as `{ prompt: "select_account" }`. */
  parameters?: Readonly<Record<string, string>>;
  /** For a provider without OpenID Connect. It turns discovery off. */
  endpoints?: OAuthEndpoints;
  /** With `endpoints`: the field that identifies a person for good, or a function that finds it. Default: `sub` or `id`. */
  subject?: string | ((claims: Readonly<Record<string, unknown>>) => unknown);
  /** Whether the userinfo endpoint's claims are added to the ID token's. Default: `true`. */
  userinfo?: boolean;
  /** The seconds to wait for each of the provider's answers. Default: 10. */
  timeout?: number;
  /** Told why the provider is unavailable or refuses this client. Default: `console`. */
  logger?: Logger;
}

export interface OIDCLoginOptions<Account extends object> extends ProviderOptions {
  login: LoginManager<Account>;
  /** Finds or creates the person's record. To give nothing refuses the login with 403. */
  findUser: (person: Person, request: Request) => Awaitable<NoInfer<Account> | null | undefined | false>;
  /** Adds `POST /link`, and saves that the person is `user`, who is logged in. `false` refuses with 409. */
  linkUser?: (person: Person, user: NoInfer<Account> & User, request: Request) => Awaitable<boolean | void>;
  /** Asked before a link starts, to check a password for example. Anything but `true` refuses with 403. */
  confirmLink?: (request: Request) => Awaitable<boolean>;
  /** The callback's whole address, as registered with the provider. Default: made from the request's address. */
  redirectUri?: string | URL;
  /** The path of the page that asks for a second factor's code. It gets `?next=`. Default: `next` itself. */
  secondFactorPath?: string;
  /** Whether the browser gets a remember-me cookie. Default: `false`. */
  remember?: boolean;
}

const OPTIONS = `issuer clientId clientSecret clientAuth scope parameters endpoints subject userinfo timeout logger
  login findUser linkUser confirmLink redirectUri secondFactorPath remember`;
const OWN_PARAMETERS = /^(client_id|redirect_uri|response_(type|mode)|scope|state|nonce|code_challenge(_method)?)$/;

/** Whether nobody on the network can read or change what is sent there. */
export function isSafeAddress(address: unknown): boolean {
  const { protocol, hostname = "" } = URL.parse(`${address}`) ?? {};
  return protocol === "https:" || (protocol === "http:" && /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname));
}

function need(isMet: unknown, what: string): void {
  if (!isMet) throw new TypeError(`oidcLogin() needs ${what}.`);
}

function checkAddress(option: string, address: unknown): void {
  const shown = typeof address === "string" || address instanceof URL ? `"${address}"` : kindOf(address);
  need(isSafeAddress(address), `"${option}" to be an https address, or http on loopback, but got ${shown}`);
}

export function checkLoginOptions<Account extends object>(options: OIDCLoginOptions<Account>): void {
  checkOptions("oidcLogin", options, OPTIONS.split(/\s+/));
  const { issuer, clientId, clientSecret = "", clientAuth = "client_secret_post", endpoints, login } = options;
  const { parameters = {}, timeout = 10, logger = console, redirectUri, secondFactorPath = "/" } = options;
  checkAddress("issuer", issuer);
  need(!`${issuer}`.includes("/.well-known/"), '"issuer" without /.well-known/ and what follows it');
  need(typeof clientId === "string" && clientId !== "", '"clientId", the text that the provider gave your site');
  need(typeof clientSecret === "string" || clientSecret?.reveal, '"clientSecret" to be text or a Secret');
  need(
    /^client_secret_(post|basic)$/.test(clientAuth),
    '"clientAuth" to be "client_secret_post" or "client_secret_basic"',
  );
  need(typeof login?.loginWith === "function", '"login", such as new LoginManager({ users })');
  need(typeof options.findUser === "function", '"findUser", a function of ({ issuer, subject, claims }, request)');
  for (const name of ["linkUser", "confirmLink"] as const) {
    need(options[name] === undefined || typeof options[name] === "function", `"${name}" to be a function`);
  }
  need(options.linkUser || !options.confirmLink, '"linkUser" too, since "confirmLink" only guards linking');
  need(timeout > 0 && timeout <= 300, `"timeout" to be a number of seconds, up to 300, but got ${timeout}`);
  need(typeof logger?.error === "function", '"logger" to have an error method, as console has');
  need(/^\/(?!\/)/.test(secondFactorPath), '"secondFactorPath" to be a path, such as "/login/code"');
  const own = Object.keys(parameters).find((name) => OWN_PARAMETERS.test(name));
  need(!own, `"parameters" without ${own}, which it sets itself`);
  if (redirectUri !== undefined) {
    const isWhole = /^https?:\/\/[^?#]+$/.test(`${redirectUri}`) && URL.canParse(`${redirectUri}`);
    need(isWhole, '"redirectUri" to be a whole address with no query, such as "https://example.com/sso/callback"');
  }
  need(endpoints || options.subject === undefined, '"endpoints" for "subject". In OpenID Connect it is always sub');
  if (endpoints === undefined) return;
  const names = ["authorization", "token", "userinfo"] as const;
  checkOptions("endpoints", endpoints, names);
  for (const name of names) checkAddress(`endpoints.${name}`, endpoints[name]);
}
