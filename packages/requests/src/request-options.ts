import { createScope, type HeadersInit, MutableHeaders, URL } from "@starlace/datastructures";
import {
  type Application,
  type Credentials,
  checkOptions,
  Exchange,
  kindOf,
  type ReceivedMessage,
  type Session,
  type User,
} from "@starlace/types";
import { encodeBody, type RequestContent } from "./encode-body.ts";
import { HTTPConnection, type UnknownParams } from "./http-connection.ts";

/** Everything about a request that an endpoint can ask for. */
export interface RequestOptions<Params = UnknownParams> extends RequestContent {
  /** Default: `"GET"`, or `"POST"` with content. */
  method?: string;
  /** Absolute, or a path on `http://testserver`. Default: `"/"`. */
  url?: string | URL | globalThis.URL;
  headers?: HeadersInit;
  pathParams?: Params;
  /** What `request.app` and `request.urlFor` use. */
  app?: Application;
  state?: object;
  session?: Partial<Session>;
  user?: User;
  auth?: Credentials;
}

const OPTIONS = "method url headers json form body pathParams app state session user auth".split(" ");

function isStandard(source: unknown): source is globalThis.Request {
  // By tag, since libraries bring Request classes of their own.
  return source instanceof globalThis.Request || Object(source)[Symbol.toStringTag] === "Request";
}

function toOptions<Params>(source: RequestOptions<Params> | globalThis.Request): RequestOptions<Params> {
  if (isStandard(source)) {
    if (source.bodyUsed) throw new TypeError("Request.from got a standard Request whose body was already read.");
    return { method: source.method, url: source.url, headers: source.headers, body: source.body };
  }
  const isUrl = source instanceof URL || source instanceof globalThis.URL;
  if (typeof source === "object" && !isUrl && !(source instanceof HTTPConnection)) {
    return checkOptions("Request.from", source, OPTIONS);
  }
  throw new TypeError(`Request.from takes options, such as { url }, or a standard Request, but got ${kindOf(source)}.`);
}

/** Plays the host for a request that no client sent. */
export function openExchange<Params>(source: RequestOptions<Params> | globalThis.Request): Exchange {
  const options = toOptions(source);
  const url = new URL(options.url ?? "/");
  const headers = new MutableHeaders(options.headers);
  headers.setDefault("host", url.replace({ username: null }).netloc || "testserver");
  const nextMessage = encodeBody(options, headers);
  const hasContent = headers.has("content-length") || headers.has("transfer-encoding");
  const scope = createScope({
    type: "http",
    method: options.method?.toUpperCase() ?? (hasContent ? "POST" : "GET"),
    scheme: url.scheme || "http",
    httpVersion: "1.1",
    target: `${url.path.startsWith("/") ? "" : "/"}${url.path}?${url.query}`,
    rootPath: "",
    headers: headers.raw,
    client: null,
    server: null,
    state: options.state,
  });
  const { pathParams, app, session, user, auth } = options;
  const mounting = app && { router: app, rootPath: "", parent: undefined };
  Object.assign(scope, { pathParams, app, mounting, session, user, auth });

  let moreBody = true;
  const exchange: Exchange = Exchange.open(scope, async (): Promise<ReceivedMessage> => {
    if (!moreBody) return new Promise((resolve) => exchange.onDisconnect(() => resolve({ type: "http.disconnect" })));
    const message = await nextMessage();
    moreBody = message.moreBody;
    return message;
  });
  if (isStandard(source)) {
    if (source.signal.aborted) exchange.abort();
    else source.signal.addEventListener("abort", () => exchange.abort());
  }
  return exchange;
}
