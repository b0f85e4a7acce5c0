import { handled } from "@starlace/types";
import type { Hasher } from "./hasher.ts";

/**
 * Hashes with the first hasher and verifies with any, so that old hashes work until they are replaced.
 *
 * @example
 * ```ts
 * import { MultiHasher, PBKDF2Hasher, ScryptHasher } from "@starlace/passwords";
 *
 * const hasher = new MultiHasher([new ScryptHasher(), new PBKDF2Hasher()]);
 * ```
 */
export class MultiHasher implements Hasher {
  /** Present when every hasher of the list has it. */
  readonly identify?: (hash: string) => boolean;
  readonly #first: Hasher;
  readonly #hashers: readonly Hasher[];

  constructor(hashers: readonly Hasher[]) {
    const first = hashers?.[0];
    if (!first || hashers.some((hasher) => typeof hasher?.verify !== "function")) {
      throw new TypeError("A MultiHasher needs a list of hashers, such as new MultiHasher([new ScryptHasher()]).");
    }
    this.#first = first;
    this.#hashers = [...hashers];
    if (hashers.every((hasher) => hasher.identify)) this.identify = (hash) => this.#candidates(hash).length > 0;
  }

  make(password: string): Promise<string> {
    return this.#first.make(password);
  }

  makeSync(password: string): string {
    return this.#first.makeSync(password);
  }

  verify(password: string, hash: string): Promise<boolean> {
    return handled(async () => {
      for (const hasher of this.#candidates(hash)) {
        if (await hasher.verify(password, hash)) return true;
      }
      return false;
    });
  }

  verifySync(password: string, hash: string): boolean {
    return this.#candidates(hash).some((hasher) => hasher.verifySync(password, hash));
  }

  needsUpdate(hash: string): boolean {
    return this.#first.needsUpdate(hash);
  }

  /** Asking two hashers of one kind would make a wrong password cost twice what an unknown user does. */
  #candidates(hash: string): Hasher[] {
    const owner = this.#hashers.find((hasher) => hasher.identify?.(hash));
    return this.#hashers.filter((hasher) => hasher === owner || !hasher.identify);
  }
}
