import { once } from "node:events";
import { KyselyTokenStore, migrate } from "@starlace/kysely";
import { TOTP } from "@starlace/totp";
import { openDatabase } from "../../../tests/stores/database.ts";

// One of several processes that start at the same moment on an empty database, and are sent the same code.
const [address, secret, code] = process.argv.slice(2);
const db = openDatabase(address);
process.send("ready");
await once(process, "message");
await migrate(db);
const totp = new TOTP({ issuer: "Tasks", secret: () => secret, store: new KyselyTokenStore({ db }), window: 10 });
const accepted = await totp.verify({ identity: "7" }, code);
await db.destroy();
process.send({ accepted }, () => process.disconnect());
