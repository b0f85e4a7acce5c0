import { HTTPException } from "@starlace/exceptions";
import type { Response } from "@starlace/responses";
import { type Awaitable, andThen, attempt } from "@starlace/types";

/** How an endpoint ended. */
export type Outcome = { readonly response: Response } | { readonly error: unknown };

/** A generator of either kind. */
export interface Opener {
  next(response?: Response): Awaitable<IteratorResult<unknown>>;
  throw(error: unknown): Awaitable<IteratorResult<unknown>>;
  return(): Awaitable<IteratorResult<unknown>>;
}

export function isOpener(value: unknown): value is Opener {
  if (typeof value !== "object" || value === null) return false;
  if (!(Symbol.asyncIterator in value || Symbol.iterator in value)) return false;
  const generator = value as Partial<Opener>;
  return typeof generator.next === "function" && typeof generator.throw === "function";
}

/** A clean-up that fails too must not hide the failure that it was cleaning up after. */
function following(outcome: Outcome, error: unknown): Outcome {
  const isUnexpected = error instanceof Error && !(error instanceof HTTPException);
  if (isUnexpected && "error" in outcome && error !== outcome.error && error.cause === undefined) {
    Reflect.set(error, "cause", outcome.error);
  }
  return { error };
}

/** The dependencies of one endpoint that have yielded and have yet to clean up. */
export class OpenGenerators {
  readonly #stack: { readonly name: string; readonly generator: Opener }[] = [];

  get size(): number {
    return this.#stack.length;
  }

  /** Runs a generator up to its `yield`, and gives the value. */
  add(name: string, generator: Opener): Awaitable<unknown> {
    return andThen(generator.next(), ({ done, value }) => {
      if (done) throw new TypeError(`The dependency "${name}" ended without a yield. Yield its value once.`);
      this.#stack.push({ name, generator });
      return value;
    });
  }

  /** Resumes each, the latest first. One may throw another error in place of the one it gets, but cannot cancel it. */
  close(outcome: Outcome): Awaitable<void> {
    const latest = this.#stack.pop();
    if (!latest) {
      if ("error" in outcome) throw outcome.error;
      return;
    }
    const { name, generator } = latest;
    const resume = () =>
      andThen("error" in outcome ? generator.throw(outcome.error) : generator.next(outcome.response), ({ done }) => {
        if (done) return;
        return andThen(generator.return(), () => {
          throw new TypeError(`The dependency "${name}" yielded twice. Yield its value once, and then clean up.`);
        });
      });
    return attempt(
      resume,
      (error) => this.close(following(outcome, error)),
      () => this.close(outcome),
    );
  }
}
