import { HTTPException } from "@starlace/exceptions";
import type { Logger } from "@starlace/types";
import type { Configuration, ServerMetadata } from "openid-client";
import { fetchFromProvider, toRefusal, unavailable } from "./failures.ts";
import type { Flow } from "./flows.ts";
import { isSafeAddress, type OAuthEndpoints, type Person, type ProviderOptions } from "./options.ts";

type Library = typeof import("openid-client");
type Claims = Person["claims"];

/** How long, in milliseconds, the provider's metadata is used before it is fetched again. */
const METADATA_TIME = 60 * 60 * 1000;

async function loadLibrary(): Promise<Library> {
  try {
    return await import("openid-client");
  } catch (cause) {
    throw new Error("oidcLogin() needs its library. Install it: npm install openid-client", { cause });
  }
}

/** One provider, reached through openid-client. Nothing is loaded or fetched before the first login. */
export class Provider {
  readonly #options: ProviderOptions;
  readonly #logger: Logger;
  readonly #scope: string;
  #cached: { configuration: Promise<Configuration>; until: number } | undefined;

  constructor(options: ProviderOptions) {
    const { endpoints, scope = endpoints ? [] : "email profile" } = options;
    const scopes = [endpoints ? [] : "openid", scope].flat().join(" ").split(" ").filter(Boolean);
    this.#options = options;
    this.#logger = options.logger ?? console;
    this.#scope = [...new Set(scopes)].join(" ");
  }

  /** Where to send the browser. */
  async authorizationUrl({ state, nonce, verifier, redirectUri }: Flow): Promise<string> {
    const library = await loadLibrary();
    const url = library.buildAuthorizationUrl(await this.#configuration(library), {
      ...this.#options.parameters,
      ...(this.#scope && { scope: this.#scope }),
      ...(!this.#options.endpoints && { nonce }),
      state,
      redirect_uri: redirectUri,
      code_challenge: await library.calculatePKCECodeChallenge(verifier),
      code_challenge_method: "S256",
    });
    return url.href;
  }

  /** Trades the code in a callback's query for the person. Throws a 4xx that names the cause, or a 503. */
  async identify({ state, nonce, verifier, redirectUri }: Flow, query: string): Promise<Person> {
    const library = await loadLibrary();
    const configuration = await this.#configuration(library);
    const { endpoints, userinfo = true, issuer } = this.#options;
    const refuse = (error: unknown) => Promise.reject(toRefusal(error, this.#logger));

    const checks = { expectedState: state, pkceCodeVerifier: verifier, expectedNonce: endpoints ? undefined : nonce };
    const callback = Object.assign(new URL(redirectUri), { search: query });
    const granted = await library.authorizationCodeGrant(configuration, callback, checks).catch(refuse);
    const {
      access_token: accessToken,
      refresh_token: refreshToken,
      id_token: idToken,
      expires_in: expiresIn,
    } = granted;
    const tokens = { accessToken, refreshToken, idToken, expiresIn };

    if (endpoints) {
      const claims = await fetchProfile(library, configuration, accessToken, endpoints).catch(refuse);
      return { issuer: `${issuer}`, subject: this.#subjectOf(claims), claims, tokens };
    }
    // A nonce was expected, so the library has insisted on an ID token.
    const signed = granted.claims() as Claims & { iss: string; sub: string };
    const hasMore = userinfo && configuration.serverMetadata().userinfo_endpoint;
    const more = hasMore ? await library.fetchUserInfo(configuration, accessToken, signed.sub).catch(refuse) : {};
    return { issuer: signed.iss, subject: checkSubject(signed.sub), claims: merge(signed, more), tokens };
  }

  #subjectOf(claims: Claims): string {
    const { subject = () => claims.sub ?? claims.id } = this.#options;
    return checkSubject(typeof subject === "function" ? subject(claims) : claims[subject]);
  }

  /** Logins that start together share one discovery. One that fails is not kept. */
  #configuration(library: Library): Promise<Configuration> {
    if (this.#cached && this.#cached.until > Date.now()) return this.#cached.configuration;
    const configuration = this.#configure(library).catch((error) => {
      this.#cached = undefined;
      throw unavailable(error, this.#logger);
    });
    this.#cached = { configuration, until: Date.now() + METADATA_TIME };
    return configuration;
  }

  async #configure(library: Library): Promise<Configuration> {
    const { issuer, clientId, clientSecret, clientAuth, endpoints, timeout = 10 } = this.#options;
    const secret = typeof clientSecret === "string" ? clientSecret : clientSecret?.reveal();
    const [inBody, inHeader] = secret ? [library.ClientSecretPost(secret), library.ClientSecretBasic(secret)] : [];
    const authenticate: ReturnType<Library["None"]> = (server, ...request) => {
      const offered = server.token_endpoint_auth_methods_supported;
      const isPost = clientAuth
        ? clientAuth === "client_secret_post"
        : endpoints || offered?.includes("client_secret_post");
      return ((isPost ? inBody : inHeader) ?? library.None())(server, ...request);
    };

    const configuration = endpoints
      ? new library.Configuration(metadataOf(`${issuer}`, endpoints), clientId, undefined, authenticate)
      : await library.discovery(new URL(issuer), clientId, undefined, authenticate, {
          [library.customFetch]: fetchFromProvider,
          execute: [library.allowInsecureRequests, library.enableNonRepudiationChecks],
          timeout,
        });
    // The library's own rule is https alone. Ours, in fetchFromProvider, also allows loopback.
    library.allowInsecureRequests(configuration);
    configuration[library.customFetch] = fetchFromProvider;
    configuration.timeout = timeout;
    const page = configuration.serverMetadata().authorization_endpoint;
    if (!isSafeAddress(page)) throw new Error(`The provider's login page, ${page}, is neither https nor on loopback.`);
    return configuration;
  }
}

function metadataOf(issuer: string, { authorization, token }: OAuthEndpoints): ServerMetadata {
  return { issuer, authorization_endpoint: `${authorization}`, token_endpoint: `${token}` };
}

async function fetchProfile(
  library: Library,
  configuration: Configuration,
  token: string,
  { userinfo }: OAuthEndpoints,
): Promise<Claims> {
  const headers = new Headers({ accept: "application/json" });
  const response = await library.fetchProtectedResource(
    configuration,
    token,
    new URL(userinfo),
    "GET",
    undefined,
    headers,
  );
  if (!response.ok)
    throw Object.assign(new Error(`the userinfo endpoint answered ${response.status}`), { code: response.status });
  return Object(await response.json());
}

/** Everyone without one would be the same person, "undefined". A number past 2^53 has lost digits. */
function checkSubject(subject: unknown): string {
  if (Number.isSafeInteger(subject) || (typeof subject === "string" && /^[^\0]{1,255}$/.test(subject)))
    return `${subject}`;
  throw new HTTPException(400, { detail: "The provider's answer has no subject that identifies the person" });
}

/** The ID token wins, and its address does not become verified by what is said of another. */
function merge(signed: Claims, more: Claims): Claims {
  const { email_verified, ...rest } = more;
  return { ...(signed.email === undefined || signed.email === more.email ? more : rest), ...signed };
}
