import { expect, test } from "vitest";
import { AccountRules } from "./account-rules.ts";

const rules = new AccountRules({ isBlocked: async (password) => password === "passwordpassword" });

test.each(["correct horse battery", " spaces at both ends ", "🔑🗝".repeat(8), "ab".repeat(128)])(
  "the password %j comes back unchanged",
  async (password) => expect(await rules.password(password, { username: "ada" })).toBe(password),
);

test.each([
  [null, "missing"],
  [["correct horse battery"], "missing"],
  ["fourteen chars", "too-short"],
  ["🔑🗝".repeat(7), "too-short"],
  ["ab".repeat(129), "too-long"],
  ["correct horse\0battery", "characters"],
  ["passwordpassword", "blocked"],
  ["a".repeat(20), "blocked"],
  ["Augusta.Ada.Lovelace", "blocked"],
])("the password %j is refused as %s", (password, reason) =>
  expect(rules.password(password, { username: "augusta.ada.lovelace@example.com" })).rejects.toMatchObject({
    status: 422,
    field: "password",
    reason,
  }),
);

test.each(["Zoë Ray", " ZOË  RAY ", "Zoe\u0308 Ray", "Ｚｏë\u00a0Ｒａｙ"])("the name %j has one spelling", (name) => {
  expect([rules.username(name), rules.normalize(name), rules.username("zoë ray")]).toEqual(Array(3).fill("zoë ray"));
});

test.each([
  [undefined, "missing"],
  ["  ", "missing"],
  ["a".repeat(255), "too-long"],
  ["\ufdfa".repeat(5000), "too-long"],
  ["ad\u200ba", "characters"],
  ["\u202eada", "characters"],
  ["ada\nbob", "characters"],
  ["ada\u3164", "characters"],
])("username %# is refused", (name, reason) => {
  expect(() => rules.username(name)).toThrow(expect.objectContaining({ field: "username", reason }));
});

test.each([{ minLength: 7 }, { maxLength: 20 }, { isBlocked: new Set() }, { min: 8 }])(
  "the options %j are refused",
  (options) => {
    expect(() => new AccountRules(options as never)).toThrow(Object.keys(options)[0]);
  },
);
