import type { Generated, Kysely } from "kysely";
import { LoginManager } from "starlace/auth";
import { TOTP } from "starlace/totp";
import { expectTypeOf } from "vitest";
import { KyselyTokenStore, KyselyUserProvider, migrate } from "./index.ts";

interface Database {
  users: { id: Generated<number>; email: string; totp_secret: string | null };
}
declare const db: Kysely<Database>;

await migrate(db);
const users = new KyselyUserProvider({ db, table: "users", columns: { username: "email" } });
expectTypeOf((await users.findById("7"))?.id).toEqualTypeOf<number | undefined>();

const store = new KyselyTokenStore({ db });
new LoginManager({ users, secondFactor: new TOTP({ issuer: "Tasks", secret: "totp_secret", store }) });
const totp = new TOTP({ issuer: "Tasks", secret: "totp_secret", store });
new LoginManager({ users, secondFactor: totp });

// @ts-expect-error There is no such table.
new KyselyUserProvider({ db, table: "people" });
// @ts-expect-error There is no such column.
new KyselyUserProvider({ db, table: "users", columns: { username: "login" } });
// @ts-expect-error A misspelt field would turn two-factor off for everyone.
new LoginManager({ users, secondFactor: new TOTP({ issuer: "Tasks", secret: "totpSecret", store }) });
