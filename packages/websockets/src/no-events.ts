import { warnOnce } from "@starlace/types";

const NO_EVENTS =
  "A Starlace WebSocket has no events. Write for await (const data of socket) { … }, which ends when it closes.";

/** Explains the events of `ws` and of browsers to those who try them. The types have none, so they do not compile. */
export function explainEvents(prototype: object): void {
  const value = () => {
    throw new TypeError(NO_EVENTS);
  };
  for (const name of ["on", "addEventListener"]) {
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
  }
  for (const name of ["onopen", "onmessage", "onclose", "onerror"]) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      set(value: unknown) {
        warnOnce(NO_EVENTS);
        Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
      },
    });
  }
}
