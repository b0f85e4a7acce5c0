export { acceptedEncodings } from "./accept-encoding.ts";
export { type AccessLogEntry, type AccessLogOptions, accessLog } from "./access-log.ts";
export { catchErrors } from "./catch-errors.ts";
export { compose } from "./compose.ts";
export { type CompressionOptions, compression } from "./compression.ts";
export { type CORSOptions, cors } from "./cors.ts";
export { type CSRFOptions, csrf, isCrossOrigin } from "./csrf.ts";
export {
  type ErrorClass,
  type ExceptionHandler,
  ExceptionHandlers,
  type ExceptionHandlersInit,
} from "./exception-handlers.ts";
export { type ExceptionMiddlewareOptions, exceptionMiddleware } from "./exception-middleware.ts";
export { type CallNext, httpMiddleware } from "./http-middleware.ts";
export { httpsRedirect } from "./https-redirect.ts";
export { clientKey } from "./ip-address.ts";
export { limits } from "./limits.ts";
export { onResponseStart } from "./on-response-start.ts";
export { type ProxyHeadersOptions, proxyHeaders } from "./proxy-headers.ts";
export { type RateLimitOptions, rateLimit } from "./rate-limit.ts";
export {
  MemoryRateLimitStore,
  type MemoryRateLimitStoreOptions,
  type RateLimitCount,
  type RateLimitStore,
} from "./rate-limit-store.ts";
export { type RequestIdOptions, requestId } from "./request-id.ts";
export { type SecureHeadersOptions, secureHeaders } from "./secure-headers.ts";
export { type TrustedHostOptions, trustedHost } from "./trusted-host.ts";
