export { type Annotation, annotate, annotationsOf, type SecurityScheme } from "./annotations.ts";
export { type App, type AppFunction, kindOf, type Middleware, type Receive, type Send, toAppFunction } from "./app.ts";
export {
  type Awaitable,
  always,
  andThen,
  attempt,
  type Deferred,
  deferred,
  handled,
  isStrayPromise,
  rejected,
} from "./awaitable.ts";
export type { BroadcastBackend, BroadcastListener } from "./broadcast-backend.ts";
export { Exchange } from "./exchange.ts";
export { joinErrors, splitErrors } from "./joined-errors.ts";
export { type RunningLifespan, startLifespan } from "./lifespan.ts";
export { DEFAULT_LIMITS, type Limits, pickLimits } from "./limits.ts";
export type { Logger } from "./logger.ts";
export type { Chunk, ReceivedMessage, ResponseBodyMessage, ResponseStartMessage, SentMessage } from "./messages.ts";
export { checkInteger, checkOptions, warnOfOptions } from "./options.ts";
export type { RateLimitCount, RateLimitStore } from "./rate-limit-store.ts";
export type {
  Address,
  Application,
  AppState,
  ConnectionScope,
  Credentials,
  Header,
  HTTPScope,
  LifespanScope,
  Mounting,
  ReversedPath,
  Reversible,
  Scope,
  Session,
  User,
  WebSocketScope,
} from "./scope.ts";
export type { SecondFactor, UserField } from "./second-factor.ts";
export type { SessionRecord, SessionStore } from "./session-store.ts";
export { changeToken, namespaced, type TokenRecord, type TokenStore } from "./token-store.ts";
export { advise, warnOnce } from "./warn-once.ts";
