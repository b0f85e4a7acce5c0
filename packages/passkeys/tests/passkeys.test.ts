import { decodeAttestationObject, isoBase64URL, isoCBOR } from "@simplewebauthn/server/helpers";
import { MemoryTokenStore } from "starlace/auth";
import { afterEach, expect, test, vi } from "vitest";
import { createPasskeySite } from "./site.ts";

afterEach(() => vi.useRealTimers());

const secondFactor = { isEnabled: () => true, verify: (_user, code) => code === "123" };
const touch = (user) => ({ user, options: { up: true, uv: false } });
const withoutPin = { userMakeCredentialInteraction: touch, userGetAssertionInteraction: touch };

test.each(["ES256", "RS256", "EdDSA"])(
  "a passkey of %s logs in with no username, in a new session",
  async (algorithm) => {
    const events = [];
    const { ann, device } = createPasskeySite({ onEvent: (event) => void events.push(event) });
    const phone = device({ algorithmIdentifiers: [algorithm] });
    await phone.enrol(ann);
    const credential = await phone.sign();
    const before = phone.cookie("session");
    expect(await phone.present(JSON.stringify(credential), { remember: true })).toBe("ok");
    expect(await phone.who()).toBe("ann");
    expect(phone.cookie("session")).not.toBe(before);
    expect(phone.client.cookies.get("remember")).toBeDefined();
    expect(events.at(-1)).toMatchObject({ type: "login", method: "passkey", identity: "1" });
  },
);

test("a user's passkeys share a handle that says nothing of them, and are not made twice on one device", async () => {
  const { ann, device, passkeys } = createPasskeySite();
  const phone = device();
  const { id } = await phone.enrol(ann);
  const { userHandle } = (await phone.sign()).response;
  await phone.become(ann);
  expect(
    await phone.ask((request) => passkeys.registrationOptions(request, { username: "a@example.com" })),
  ).toMatchObject({
    user: { id: userHandle, name: "a@example.com" },
    excludeCredentials: [{ id }],
  });
  expect(userHandle).toHaveLength(43);
});

test("user verification counts as the second factor, and without it a code is owed", async () => {
  const { ann, device, login } = createPasskeySite({ secondFactor });
  const [phone, key] = [device(), device(withoutPin)];
  await phone.enrol(ann);
  await key.enrol(ann);
  expect([await phone.logIn(), await key.logIn(), await key.who()]).toEqual(["ok", "second-factor", ""]);
  await key.ask((request) => login.verifySecondFactor(request, "123"));
  expect(await key.who()).toBe("ann");
});

test("a key that was added without a PIN does not count as both factors once someone gives it one", async () => {
  const { ann, device } = createPasskeySite({ secondFactor });
  const key = device({ userMakeCredentialInteraction: touch });
  await key.enrol(ann);
  expect(await key.logIn()).toBe("second-factor");
});

test("where user verification is required, a passkey without it is refused", async () => {
  const { ann, device } = createPasskeySite({ settings: { userVerification: "required" } });
  expect(await device(withoutPin).enrol(ann)).toBe(400);
});

test("a login passes the guards, and fails for a user who is gone", async () => {
  const { ann, accounts, device } = createPasskeySite({ guards: [(_request, user) => !user.suspended] });
  const phone = device();
  await phone.enrol(ann);
  ann.suspended = true;
  expect(await phone.logIn()).toBe("denied");
  accounts.shift();
  expect([await phone.logIn(), await phone.who()]).toEqual(["invalid", ""]);
});

test("a challenge works only in its own browser, for five minutes, and once even in a copied cookie session", async () => {
  const { ann, device } = createPasskeySite({ session: { secret: "s".repeat(32) } });
  const [phone, other] = [device({ signCounterIncrement: 0 }), device()];
  await phone.enrol(ann);
  const [first, second] = [await phone.sign(), await phone.sign()];
  expect(await other.present(first)).toBe("invalid");
  other.client.cookies.set("session", phone.cookie("session"));
  expect([await phone.present(first), await other.present(first)]).toEqual(["ok", "invalid"]);
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 300_001 });
  expect(await phone.present(second)).toBe("invalid");
});

test("another origin, another signature, another handle and a counter that goes back are refused", async () => {
  const { ann, device } = createPasskeySite({ settings: { rpId: "example.com" } });
  const phone = device();
  await phone.enrol(ann);
  const changed = async (fields) => {
    const credential = await phone.sign();
    return phone.present({ ...credential, response: { ...credential.response, ...fields } });
  };
  expect(await phone.present(await phone.sign("https://blog.example.com"))).toBe("invalid");
  expect(await changed({ signature: (await phone.sign()).response.signature })).toBe("invalid");
  expect(await changed({ userHandle: "Ym9i" })).toBe("invalid");
  const [older, newer] = [await phone.sign(), await phone.sign()];
  expect([await phone.present(newer), await phone.present(older)]).toEqual(["ok", "invalid"]);
});

test("what is no credential is refused, and throttled without keeping a real passkey out", async () => {
  const junk = [undefined, null, 7, "{", [], { id: {} }, { id: "a\0", response: { clientDataJSON: "bnVsbA" } }];
  const { ann, device } = createPasskeySite({ throttle: { limit: junk.length } });
  const phone = device();
  await phone.enrol(ann);
  for (const each of junk) expect(await phone.present(each)).toBe("invalid");
  expect([await phone.present({}), await phone.logIn()]).toEqual(["throttled", "ok"]);
  for (const each of junk) expect(await phone.register(each)).toBe(400);
});

test("only the owner adds a passkey, from their session, with a challenge that is used once", async () => {
  const { ann, bob, root, device, passkeys } = createPasskeySite();
  const phone = device();
  const options = (headers) => phone.ask((request) => passkeys.registrationOptions(request), headers);
  expect(await options()).toBe(403);
  await phone.become(root);
  expect(await options({ "x-impersonate": "1" })).toBe(403);
  await phone.become(ann);
  const credential = await phone.create();
  const asBob = { authorization: `Basic ${btoa("bob:correct horse")}` };
  expect(await phone.ask((request) => passkeys.register(request, credential), asBob)).toBe(403);
  expect(await phone.present(credential)).toBe("invalid");
  expect(await phone.register(credential)).toBe(400);
  expect([await passkeys.list(ann), await passkeys.list(bob)]).toEqual([[], []]);
});

test("a credential's id cannot be taken over by another user", async () => {
  const { ann, bob, device } = createPasskeySite();
  const [phone, other] = [device(), device()];
  await Promise.all([phone.become(ann), other.become(bob)]);
  const credential = await phone.create();
  await phone.register(credential);
  const { clientDataJSON } = (await other.create()).response;
  expect(await other.register({ ...credential, response: { ...credential.response, clientDataJSON } })).toBe(409);
});

test("an attestation that was not asked for is left unread", async () => {
  const { ann, device } = createPasskeySite();
  const phone = device();
  await phone.become(ann);
  const credential = await phone.create();
  const attestation = decodeAttestationObject(isoBase64URL.toBuffer(credential.response.attestationObject));
  attestation.set("fmt", "android-key").set("attStmt", new Map([["x5c", [new Uint8Array(8)]]]));
  credential.response.attestationObject = isoBase64URL.fromBuffer(isoCBOR.encode(attestation));
  expect(await phone.register(credential)).toMatchObject({ id: credential.id, name: "Passkey" });
});

test("users of another namespace with the same ids have other passkeys", async () => {
  const store = new MemoryTokenStore();
  const [staff, customers] = [createPasskeySite({ store, namespace: "staff" }), createPasskeySite({ store })];
  await staff.device().enrol(staff.ann);
  expect([(await staff.passkeys.list(staff.ann)).length, await customers.passkeys.list(customers.ann)]).toEqual([
    1,
    [],
  ]);
});

test.each([
  [{ origin: undefined }, "needs an origin"],
  [{ origin: "example.com" }, "needs an origin"],
  [{ origin: "http://example.com" }, "https"],
  [{ origin: "http://127.0.0.1:8000" }, "localhost"],
  [{ rpId: "ample.com" }, "rpId is"],
  [{ rpID: "example.com" }, 'no option "rpID"'],
  [{ login: undefined }, "new LoginManager"],
  [{ store: { update() {} } }, "list(owner)"],
])("the options %j are refused at once", (settings, words) => {
  expect(() => createPasskeySite({ settings })).toThrow(words);
});

test("a credential that was not awaited says so", async () => {
  const { device, passkeys } = createPasskeySite();
  await expect(device().ask((request) => passkeys.login(request, request.json()))).rejects.toThrow(
    "await request.json()",
  );
});
