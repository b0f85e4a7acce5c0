export { acceptedEncodings, clientKey, isCrossOrigin } from "@starlace/datastructures";
export {
  type CallNext,
  catchErrors,
  compose,
  type ErrorClass,
  type ExceptionHandler,
  ExceptionHandlers,
  type ExceptionHandlersInit,
  type ExceptionMiddlewareOptions,
  exceptionMiddleware,
  httpMiddleware,
  limits,
  MemoryRateLimitStore,
  type MemoryRateLimitStoreOptions,
  onResponseStart,
  type RateLimitCount,
  type RateLimitStore,
} from "@starlace/dispatch";
export { type AccessLogEntry, type AccessLogOptions, accessLog } from "./access-log/index.ts";
export { type CompressionOptions, compression } from "./compression/index.ts";
export { type ConcurrencyLimitOptions, concurrencyLimit } from "./concurrency-limit/index.ts";
export { type CORSOptions, cors } from "./cors/index.ts";
export { type CSRFOptions, csrf } from "./csrf/index.ts";
export { decompression } from "./decompression/index.ts";
export { etag } from "./etag/index.ts";
export { httpsRedirect } from "./https-redirect/index.ts";
export { type ProblemDetails, problemDetails } from "./problem-details/index.ts";
export { type ProxyHeadersOptions, proxyHeaders } from "./proxy-headers/index.ts";
export { type RateLimitOptions, rateLimit } from "./rate-limit/index.ts";
export { type RequestIdOptions, requestId } from "./request-id/index.ts";
export { type SecureHeadersOptions, secureHeaders } from "./secure-headers/index.ts";
export { type TimeoutOptions, timeout } from "./timeout/index.ts";
export { type TrustedHostOptions, trustedHost } from "./trusted-host/index.ts";
