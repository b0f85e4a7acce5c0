/** Where a host reports errors. `console` and pino both fit. */
export interface Logger {
  error(error: unknown, message?: string): void;
}
