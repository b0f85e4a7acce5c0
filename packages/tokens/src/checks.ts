import { identityOf, type TokenStore, type UserProvider } from "@starlace/auth";
import { kindOf, type User } from "@starlace/types";

export function checkStore(owner: string, store: TokenStore): TokenStore {
  if (typeof store?.update === "function") return store;
  throw new TypeError(
    `${owner} needs "store", a TokenStore such as new MemoryTokenStore() or new KyselyTokenStore({ db }), ` +
      `but got ${kindOf(store)}.`,
  );
}

export function checkLogin(owner: string, login: { checkGuards: unknown }): void {
  if (typeof login?.checkGuards === "function") return;
  throw new TypeError(`${owner} needs "login", such as new LoginManager({ users }), but got ${kindOf(login)}.`);
}

/** The user's record as the provider has it now. A token for anyone else could never be used. */
export async function currentRecord<Account extends object>(
  users: UserProvider<Account>,
  user: Account | User,
): Promise<Account> {
  return (await users.findById(identityOf(user as Account, users.mapping))) ?? refuseUnknown(users, user);
}

export function refuseUnknown<Account extends object>(users: UserProvider<Account>, user: Account | User): never {
  const identity = JSON.stringify(identityOf(user as Account, users.mapping));
  throw new TypeError(`The user provider has no user ${identity}. Save the user before making a token.`);
}
