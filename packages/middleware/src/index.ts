export { catchErrors } from "./catch-errors.ts";
export { compose } from "./compose.ts";
export {
  type ErrorClass,
  type ExceptionHandler,
  ExceptionHandlers,
  type ExceptionHandlersInit,
} from "./exception-handlers.ts";
export { type ExceptionMiddlewareOptions, exceptionMiddleware } from "./exception-middleware.ts";
export { type CallNext, httpMiddleware } from "./http-middleware.ts";
export { limits } from "./limits.ts";
export { onResponseStart } from "./on-response-start.ts";
export {
  MemoryRateLimitStore,
  type MemoryRateLimitStoreOptions,
  type RateLimitCount,
  type RateLimitStore,
} from "./rate-limit-store.ts";
