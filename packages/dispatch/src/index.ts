export { compose } from "./compose.ts";
export { connectionMiddleware } from "./connection-middleware.ts";
export { ignoreDisconnect } from "./errors/answer-error.ts";
export { boundary, catchErrors } from "./errors/catch-errors.ts";
export {
  type ErrorClass,
  type ExceptionHandler,
  ExceptionHandlers,
  type ExceptionHandlersInit,
} from "./errors/exception-handlers.ts";
export { type ExceptionMiddlewareOptions, exceptionMiddleware } from "./errors/exception-middleware.ts";
export { type CallNext, httpMiddleware } from "./http-middleware/http-middleware.ts";
export { limits } from "./limits.ts";
export { onResponseStart } from "./on-response-start.ts";
export {
  MemoryRateLimitStore,
  type MemoryRateLimitStoreOptions,
  type RateLimitCount,
  type RateLimitStore,
} from "./rate-limit-store.ts";
