import { AuthenticatorEmulator, PasskeysCredentialsMemoryRepository, WebAuthnEmulator } from "nid-webauthn-emulator";
import { MemoryTokenStore } from "starlace/auth";
import { Passkeys } from "starlace/passkeys";
import { createSite } from "../../../tests/auth/site.ts";

export const ORIGIN = "https://app.example.com";

export function createPasskeySite({ store = new MemoryTokenStore(), settings, ...manager } = {}) {
  const site = createSite(manager);
  const passkeys = new Passkeys({ login: site.login, store, origin: ORIGIN, ...settings });

  /** A browser with an authenticator of its own. */
  function device(abilities) {
    const browser = site.browser();
    const credentialsRepository = new PasskeysCredentialsMemoryRepository();
    const authenticator = new WebAuthnEmulator(new AuthenticatorEmulator({ credentialsRepository, ...abilities }));
    const create = async (origin = ORIGIN) =>
      authenticator.createJSON(origin, await browser.ask((request) => passkeys.registrationOptions(request)));
    const sign = async (origin = ORIGIN) =>
      authenticator.getJSON(origin, await browser.ask((request) => passkeys.loginOptions(request)));
    const register = (credential, options) => browser.ask((request) => passkeys.register(request, credential, options));
    const present = (credential, options) =>
      browser.ask(async (request) => (await passkeys.login(request, credential, options)).status);
    return {
      ...browser,
      create,
      sign,
      register,
      present,
      logIn: async () => present(await sign()),
      become: (user) => browser.ask((request) => site.login.loginUser(request, user)),
      /** Adds a passkey for `user`, and logs out. */
      async enrol(user, options) {
        await this.become(user);
        const passkey = await register(await create(), options);
        await browser.ask((request) => site.login.logout(request));
        return passkey;
      },
    };
  }

  return { ...site, passkeys, device };
}
