import { migrate } from "@starlace/kysely";
import { migrateToLatest } from "./database/migrations.ts";
import { changes, db, redis } from "./resources.ts";

export async function* lifespan(): AsyncGenerator<void> {
  try {
    await migrateToLatest(db);
    await migrate(db);
    yield;
  } finally {
    await changes.close();
    await redis?.close();
    await db.destroy();
  }
}
