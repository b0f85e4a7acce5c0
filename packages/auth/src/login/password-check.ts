import { type Hasher, isSafeToRehash, maxConcurrentHashes } from "@starlace/passwords";
import type { HTTPConnection } from "@starlace/requests";
import type { Awaitable } from "@starlace/types";
import { createToken } from "../tokens.ts";
import { passwordHashOf } from "../user.ts";
import type { UserProvider } from "../user-provider.ts";
import type { Reload } from "./admission.ts";
import { markUser, noteUpgrade } from "./mark.ts";
import { fold, type Throttle, type Verdict } from "./throttle.ts";
import { Turns } from "./turns.ts";

type Find<Account> = () => Awaitable<Account | null | undefined>;

/** `reload` is there when the password was right, and gives the user for as long as it stays right. */
export interface Checked<Account> {
  readonly verdict: Verdict;
  readonly identity?: string;
  readonly reload?: Reload<Account>;
}

/** Checks passwords, within the throttle and a few at a time, and upgrades their hashes. */
export class PasswordCheck<Account extends object> {
  readonly #users: UserProvider<Account>;
  readonly #hasher: Hasher;
  readonly #throttle: Throttle | undefined;
  readonly #turns: Turns;
  #decoy: string | undefined;

  constructor(users: UserProvider<Account>, hasher: Hasher, throttle: Throttle | undefined, maxWaiting: number) {
    this.#users = users;
    this.#hasher = hasher;
    this.#throttle = throttle;
    this.#turns = new Turns(maxWaiting, maxConcurrentHashes);
  }

  /** `name` is what the throttle counts. `find` is called only when the attempt's turn has come. */
  check(
    request: HTTPConnection<unknown>,
    name: string,
    find: Find<Account>,
    password: string,
  ): Promise<Checked<Account>> {
    return this.#turns.take(request, this.#throttle && fold(name), async () => {
      const account = (await find()) ?? undefined;
      const mark = account && markUser(this.#users, account);
      const hash = this.#hashOf(account);
      const verify = () => this.#verify(password, hash);
      const verdict = await (this.#throttle?.password(name, mark, request.scope.client, verify) ?? verify());
      if (verdict !== true || !mark || !hash) return { verdict, identity: mark?.identity };
      const { identity } = mark;
      const proven = [hash, await this.#upgrade(identity, password, hash)];
      return { verdict, identity, reload: () => this.#reload(find, identity, password, proven) };
    });
  }

  #hashOf(account: Account | null | undefined): string | undefined {
    return account ? passwordHashOf(account, this.#users.mapping) : undefined;
  }

  /** Does one hash's work whether or not there is a hash, so that the time does not tell who has an account. */
  async #verify(password: string, hash: string | undefined): Promise<boolean> {
    const hasher = this.#hasher;
    if (hash !== undefined && hasher.identify?.(hash) !== false) return (await hasher.verify(password, hash)) === true;
    if (this.#decoy) await hasher.verify(password, this.#decoy);
    else this.#decoy = await hasher.make(createToken());
    return false;
  }

  /** Gives the new hash, if one was made. */
  async #upgrade(identity: string, password: string, hash: string): Promise<string | undefined> {
    const users = this.#users;
    if (!users.updatePasswordHash || !this.#hasher.needsUpdate(hash) || !isSafeToRehash(password, hash)) return;
    // A password that the new hasher refuses, such as one too long for SHA-crypt, keeps its old hash.
    const upgraded = await Promise.resolve(this.#hasher.make(password)).catch(() => undefined);
    if (!upgraded) return;
    // The note goes first, so that the user's other sessions are valid at every moment.
    const unnote = await noteUpgrade(users, identity, upgraded, hash);
    await users.updatePasswordHash(identity, upgraded, hash);
    if (this.#hashOf(await users.findById(identity)) !== upgraded) await unnote();
    return upgraded;
  }

  async #reload(find: Find<Account>, identity: string, password: string, proven: (string | undefined)[]) {
    const account = await find();
    const hash = this.#hashOf(account);
    if (!account || !hash) return undefined;
    const mark = markUser(this.#users, account);
    if (mark.identity !== identity) return undefined;
    // A parallel login may have saved its own upgrade first.
    if (!proven.includes(hash) && !(await this.#verify(password, hash))) return undefined;
    proven.push(hash);
    return { account, mark };
  }
}
