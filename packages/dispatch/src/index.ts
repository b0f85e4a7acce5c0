export type { RateLimitCount, RateLimitStore } from "@starlace/types";
export { compose } from "./compose.ts";
export { connectionMiddleware } from "./connection-middleware.ts";
export { boundary, CATCHES_ERRORS, catchErrors, errorResponder } from "./errors/catch-errors.ts";
export { type Answer, type ErrorFormat, type Refusal, textAnswer } from "./errors/default-answer.ts";
export {
  type ErrorClass,
  type ExceptionHandler,
  ExceptionHandlers,
  type ExceptionHandlersInit,
} from "./errors/exception-handlers.ts";
export { type ExceptionMiddlewareOptions, exceptionMiddleware } from "./errors/exception-middleware.ts";
export type { ErrorListener } from "./errors/listener.ts";
export { ignoreDisconnect } from "./errors/site.ts";
export { type CallNext, httpMiddleware } from "./http-middleware/http-middleware.ts";
export { limits } from "./limits.ts";
export { observeResponse, type ResponseObserver } from "./observe-response.ts";
export { onResponseStart } from "./on-response-start.ts";
export { MemoryRateLimitStore, type MemoryRateLimitStoreOptions } from "./rate-limit-store.ts";
