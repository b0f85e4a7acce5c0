import type { FormDataInit, HeadersInit, QueryParamsInit } from "@starlace/datastructures";
import type { RequestContent } from "@starlace/requests";
import type { Address, Logger } from "@starlace/types";

/** A user name and a password, for Basic authentication, or a bearer token. */
export type Auth = readonly [username: string, password: string] | { bearer: string };

export interface TestClientOptions {
  /** Default: `"http://testserver"`. A path in it goes before each request's path. */
  baseUrl?: string | URL;
  /** Sent with every request. */
  headers?: HeadersInit;
  /** The cookie jar's first content. */
  cookies?: Readonly<Record<string, string>>;
  auth?: Auth;
  /** Default: `true`. */
  followRedirects?: boolean;
  /** Whether a gzip, deflate or br body is decoded, as `fetch` does. Default: `true`. */
  decompress?: boolean;
  /** Whether an app's unexpected error is thrown at the test. Without it, the test sees the 500. Default: `true`. */
  raiseServerExceptions?: boolean;
  /** Gets the errors that are not raised. */
  logger?: Logger;
  /** The prefix under which a proxy would publish the app. */
  rootPath?: string;
  /** Whether that proxy removes the prefix, so that the paths of a test leave it out. Default: guessed for each path. */
  proxyStripsRootPath?: boolean;
  /** How long `close()` waits for the app, in milliseconds, before it aborts it. Default: 10,000. */
  shutdownTimeout?: number;
  /** The address that the app sees. Default: `["127.0.0.1", 50000]`. */
  client?: Address;
}

export interface ConnectOptions {
  /** Added to the URL's query. */
  params?: QueryParamsInit;
  headers?: HeadersInit;
  auth?: Auth;
}

export interface TestRequestOptions extends ConnectOptions, RequestContent {
  /** `File`s by field name, sent with `form` as a multipart body. */
  files?: FormDataInit;
  followRedirects?: boolean;
  decompress?: boolean;
  /** Aborting it is a disconnect. */
  signal?: AbortSignal;
}

export interface WebSocketConnectOptions extends ConnectOptions {
  subprotocols?: readonly string[];
}

const CONNECT = ["params", "headers", "auth"];

/** The keys that each kind of options may have. */
export const KNOWN: Record<"client" | "request" | "websocket", string[]> = {
  client: [
    ...["baseUrl", "headers", "cookies", "auth", "followRedirects", "decompress", "raiseServerExceptions"],
    ...["logger", "rootPath", "proxyStripsRootPath", "shutdownTimeout", "client"],
  ],
  request: [...CONNECT, "json", "form", "files", "body", "followRedirects", "decompress", "signal"],
  websocket: [...CONNECT, "subprotocols"],
};
