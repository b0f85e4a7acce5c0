import { deferred, JSONResponse, type Request, Route, Starlace, WebSocketRoute } from "starlace";
import {
  type AuthenticationOptions,
  authentication,
  basicAuth,
  Impersonation,
  type ImpersonationOptions,
  LoginManager,
  type LoginManagerOptions,
  MemoryUserProvider,
  multiAuth,
  type UserProvider,
} from "starlace/auth";
import { ScryptHasher } from "starlace/passwords";
import { MemorySessionStore, type SessionsOptions, sessions } from "starlace/sessions";
import { TestClient, type TestClientOptions } from "starlace/testclient";
import { onTestFinished, vi } from "vitest";

export interface Account {
  id: number;
  username: string;
  passwordHash: string | null;
  scopes: string[];
  suspended?: boolean;
  totpSecret?: string;
}

interface SiteOptions extends Partial<LoginManagerOptions<Account>> {
  session?: SessionsOptions;
  provide?: (accounts: Account[]) => UserProvider<Account>;
  everyRequest?: AuthenticationOptions["guards"];
  impersonate?: Partial<ImpersonationOptions<Account>>;
}

type Action = (request: Request) => unknown;

export const password = "correct horse";

/** A site with three users, whose browsers send the code that its one endpoint runs. */
export function createSite({
  session = { store: new MemorySessionStore() },
  impersonate,
  everyRequest,
  provide = (accounts) => new MemoryUserProvider(accounts),
  ...options
}: SiteOptions = {}) {
  const hasher = new ScryptHasher({ ln: 4 });
  const account = (id: number, username: string, ...scopes: string[]): Account => ({
    id,
    username,
    scopes,
    passwordHash: hasher.makeSync(password),
  });
  const [ann, bob, root] = [account(1, "ann", "read"), account(2, "bob"), account(3, "root", "admin")];
  const accounts = [ann, bob, root];
  const users = provide(accounts);
  const login = new LoginManager({ users, hasher, ...options });
  const backend = multiAuth([basicAuth({ login }), login.backend]);
  const impersonation = new Impersonation({ backend, users, scope: "admin", ...impersonate });

  const actions: Action[] = [];
  const run = async (request: Request<{ n: number }>) =>
    new JSONResponse((await actions[request.pathParams.n]?.(request)) ?? null);
  const app = new Starlace({
    routes: [
      new Route("/{n:int}", run, { methods: ["GET", "POST"] }),
      new WebSocketRoute("/", async (socket) => {
        await socket.accept();
        await socket.sendText(socket.user.displayName);
      }),
    ],
    middleware: [sessions(session), authentication({ backend: impersonation, guards: everyRequest })],
  });

  function browser(clientOptions?: TestClientOptions) {
    const client = new TestClient(app, clientOptions);
    const visit = (action: Action, headers = {}, method = "POST", signal?: AbortSignal) =>
      client.request(method, `/${actions.push(action) - 1}`, { headers, signal });
    /** The action's result, or the status of a refusal. */
    const ask = async (action: Action, headers = {}) => {
      const response = await visit(action, headers);
      return response.ok ? response.json() : response.status;
    };
    return {
      client,
      visit,
      ask,
      cookie: (name: string) => `${client.cookies.get(name)}`,
      who: (headers = {}) => ask(({ user }) => user.displayName, headers),
      logIn: (username: unknown, rest = {}) =>
        ask(async (request) => (await login.login(request, { username, password, ...rest })).status),
    };
  }

  return { app, ann, bob, root, accounts, users, hasher, login, impersonation, browser };
}

/** Holds back the next `verify` of a hasher or a second factor until `open` is called. */
export function holdNextVerify(verifier: { verify(...args: never[]): unknown }) {
  const [entered, gate] = [deferred(), deferred()];
  const verify = verifier.verify.bind(verifier);
  vi.spyOn(verifier, "verify").mockImplementationOnce(async (...args) => {
    entered.resolve();
    await gate.promise;
    return verify(...args);
  });
  return { entered: entered.promise, open: gate.resolve };
}

/** Collects the warnings of one test, also those that an earlier test has had. */
export function collectWarnings(): string[] {
  const warnings: string[] = [];
  Reflect.deleteProperty(globalThis, Symbol.for("starlace.warned"));
  const warn = vi.spyOn(console, "warn").mockImplementation((message) => void warnings.push(message));
  onTestFinished(() => warn.mockRestore());
  return warnings;
}
