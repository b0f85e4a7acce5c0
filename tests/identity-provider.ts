import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";

export const CLIENT = { clientId: "tasks", clientSecret: "a secret: with + awkward % signs" };

const LOGIN_PAGE = `<!doctype html><title>Example ID</title><form method="post">
  <label>Name <input name="subject"></label> <button>Sign in</button> <button name="decline" value="1">Decline</button>
</form>`;

const signingKey = () => ({
  ...generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" }),
  kid: "1",
});

/** Lets anyone be anyone. The library's own pages for development would load fonts from the internet. */
async function interact(provider, request, response) {
  if (request.method === "GET") return response.writeHead(200, { "content-type": "text/html" }).end(LOGIN_PAGE);
  const form = new URLSearchParams(await text(request));
  if (form.has("decline")) return provider.interactionFinished(request, response, { error: "access_denied" });
  const accountId = form.get("subject");
  const { params } = await provider.interactionDetails(request, response);
  const grant = new provider.Grant({ accountId, clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  await provider.interactionFinished(request, response, {
    login: { accountId },
    consent: { grantId: await grant.save() },
  });
}

/**
 * The real oidc-provider on loopback. It serves once `register` has named the client's callbacks. `requests` lists
 * the paths that were asked for, and `intercept` can answer one in the provider's place.
 */
export async function startIdentityProvider() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const identityProvider = {
    issuer,
    key: signingKey(),
    requests: [],
    intercept: undefined,
    register(...redirectUris) {
      const provider = new Provider(issuer, {
        clients: [
          { client_id: CLIENT.clientId, client_secret: CLIENT.clientSecret, redirect_uris: redirectUris },
          { client_id: "public", token_endpoint_auth_method: "none", redirect_uris: redirectUris },
        ],
        jwks: { keys: [identityProvider.key] },
        cookies: { keys: ["for tests only"] },
        claims: { email: ["email", "email_verified"], profile: ["preferred_username"] },
        findAccount: (_context, sub) => ({
          accountId: sub,
          claims: () => ({ sub, email: `${sub}@example.com`, email_verified: true, preferred_username: sub }),
        }),
        features: { devInteractions: { enabled: false } },
        pkce: { required: () => true },
        ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
        renderError: (context, error) => void Object.assign(context, { body: error }),
      });
      const answer = provider.callback();
      server.on("request", (request, response) => {
        identityProvider.requests.push(request.url.split("?")[0]);
        if (identityProvider.intercept?.(request, response)) return;
        if (!request.url.startsWith("/interaction/")) return answer(request, response);
        interact(provider, request, response).catch((error) => response.writeHead(500).end(`${error}`));
      });
    },
    /** Goes through the provider's pages as a new browser would, and gives the address that it sends the browser back to. */
    async signIn(location, form) {
      const cookies = new Map();
      let url = new URL(location);
      while (url.origin === issuer) {
        const body = url.pathname.startsWith("/interaction/") ? new URLSearchParams(form) : undefined;
        const headers = { cookie: [...cookies.values()].join("; ") };
        const response = await fetch(url, { method: body ? "POST" : "GET", body, headers, redirect: "manual" });
        for (const cookie of response.headers.getSetCookie()) cookies.set(cookie.split("=")[0], cookie.split(";")[0]);
        const answer = await response.text();
        if (!response.headers.has("location")) throw new Error(answer);
        url = new URL(response.headers.get("location"), url);
      }
      return url;
    },
    close() {
      server.close().closeAllConnections();
      return once(server, "close");
    },
  };
  return identityProvider;
}
