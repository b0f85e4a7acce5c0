// The command behind `npm run make-admin -- <username>`. It uses the same settings as the site.
import { oneLine } from "./one-line.ts";

async function makeAdmin(username: string): Promise<void> {
  const { db } = await import("./resources.ts");
  const { migrateToLatest } = await import("./database/migrations.ts");
  try {
    await migrateToLatest(db);
    await db
      .updateTable("users")
      .set({ role: "admin" })
      .where("username", "=", username.toLowerCase())
      .returning("id")
      .executeTakeFirstOrThrow(() => new Error(`There is no account named ${username}. Register it first.`));
  } finally {
    await db.destroy();
  }
}

try {
  const [username, ...rest] = process.argv.slice(2);
  if (!username || rest.length > 0) throw new Error("Name one account: npm run make-admin -- <username>");
  await makeAdmin(username);
  console.log(`${username} is now an administrator.`);
} catch (error) {
  console.error(oneLine(error));
  process.exitCode = 1;
}
