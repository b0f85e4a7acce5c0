import { inspect } from "node:util";
import { expect, test } from "vitest";
import { toUser, type UserMapping } from "./user.ts";

const digest = "0123456789abcdef0123456789abcdef";
const hash = `$scrypt$${digest}`;

class Model {
  readonly dataValues = { id: 1, pw: hash };
  readonly name = "ada";
  get id() {
    return this.dataValues.id;
  }
  get pw() {
    return this.dataValues.pw;
  }
  toJSON() {
    return { name: this.name, ...this.dataValues };
  }
}

const row = { id: 1, name: "ada" };
const finished = { isAuthenticated: true, identity: "1", displayName: "ada", name: "ada", pw: hash };

test.each<[string, object, UserMapping<never>["passwordHash"]]>([
  ["a field", { ...row, pw: hash }, ({ pw }) => pw],
  [
    "a nested field",
    { ...row, login: { local: { pw: hash } } },
    ({
      login: {
        local: { pw },
      },
    }) => pw,
  ],
  ["a padded column", { ...row, pw: `${hash}   ` }, ({ pw }) => `${pw}`.trim()],
  ["two columns", { ...row, kind: "scrypt", pw: digest }, ({ kind, pw }) => `$${kind}$${pw}`],
  ["a field that the function holds back", { ...row, pw: hash }, () => null],
  ["a relation that is not loaded", row, ({ login: { pw } }) => pw],
  ["an ORM's model, by a function", new Model(), ({ pw }) => pw],
  ["an ORM's model, by its name", new Model(), "pw"],
  ["a record that is a user already", finished, ({ pw }) => pw],
])("a hash in %s is not shown", (_, record, passwordHash) => {
  const user = toUser(record, { passwordHash } as UserMapping<object>);
  for (const shown of [JSON.stringify(user), JSON.stringify({ ...user }), inspect(user, { depth: 9 })]) {
    expect([shown.includes(digest), shown.includes("ada")]).toEqual([false, true]);
  }
});

test("a hash in a binary column is not shown, and can still be read", () => {
  const user = toUser({ ...row, pw: Buffer.from(hash) }, { passwordHash: ({ pw }) => pw.toString() });
  expect([Object.keys(user).includes("pw"), user.pw.toString()]).toEqual([false, hash]);
});
