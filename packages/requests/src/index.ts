export { ClientDisconnect } from "@starlace/exceptions";
export { cookiePairs, cookieValues } from "./cookies.ts";
export { encodeBody, type RequestContent } from "./encode-body.ts";
export { HTTPConnection, type UnknownParams } from "./http-connection.ts";
export { enforceJsonDepth } from "./json.ts";
export { Request } from "./public-request.ts";
export { createRequest, type FormLimits } from "./request.ts";
export type { RequestOptions } from "./request-options.ts";
