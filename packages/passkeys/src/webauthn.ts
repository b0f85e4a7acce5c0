import type { AuthenticationResponseJSON, RegistrationResponseJSON } from "@simplewebauthn/server";
import { CHALLENGE_TIME } from "./challenges.ts";
import type { Credential } from "./credentials.ts";
import type { RelyingParty } from "./settings.ts";

/** For the browser's `PublicKeyCredential.parseCreationOptionsFromJSON`. */
export interface CreationOptionsJSON {
  challenge: string;
  rp: { id?: string; name: string };
  user: { id: string; name: string; displayName: string };
  pubKeyCredParams: { type: "public-key"; alg: number }[];
  excludeCredentials?: { type: "public-key"; id: string }[];
}

/** For the browser's `PublicKeyCredential.parseRequestOptionsFromJSON`. */
export interface RequestOptionsJSON {
  challenge: string;
  rpId?: string;
}

type Server = typeof import("@simplewebauthn/server");
type Helpers = typeof import("@simplewebauthn/server/helpers");
type Registered = Pick<Credential, "id" | "publicKey" | "counter" | "transports" | "backedUp" | "userVerified">;

/** Ed25519, ES256 and RS256. */
const ALGORITHMS = [-8, -7, -257];
const TRANSPORTS = ["ble", "cable", "hybrid", "internal", "nfc", "smart-card", "usb"];
/** In base64url: the standard's 1,023 bytes for an id, which also hold a key for RSA with 4,096 bits. */
const LONGEST_FIELD = 1364;

/** The protocol itself, which @simplewebauthn/server speaks. Whatever a client sends, a verification fails by throwing. */
export class WebAuthn {
  readonly #party: RelyingParty;
  readonly #server: Server;
  readonly #helpers: Helpers;

  private constructor(party: RelyingParty, server: Server, helpers: Helpers) {
    this.#party = party;
    this.#server = server;
    this.#helpers = helpers;
  }

  static async load(party: RelyingParty): Promise<WebAuthn> {
    try {
      return new WebAuthn(
        party,
        await import("@simplewebauthn/server"),
        await import("@simplewebauthn/server/helpers"),
      );
    } catch (cause) {
      throw new Error("Passkeys needs its library. Install it: npm install @simplewebauthn/server@13", { cause });
    }
  }

  creationOptions(
    challenge: string,
    user: CreationOptionsJSON["user"],
    existing: readonly Credential[],
  ): Promise<CreationOptionsJSON> {
    const { id, name, userVerification } = this.#party;
    return this.#server.generateRegistrationOptions({
      rpID: id,
      rpName: name,
      challenge: this.#bytes(challenge),
      userID: this.#bytes(user.id),
      userName: user.name,
      userDisplayName: user.displayName,
      timeout: CHALLENGE_TIME,
      supportedAlgorithmIDs: ALGORITHMS,
      excludeCredentials: existing.map(({ id, transports }) => ({ id, transports: transports as never })),
      // Only a key that the authenticator can find by itself logs in without a username.
      authenticatorSelection: { residentKey: "required", userVerification },
    });
  }

  requestOptions(challenge: string): Promise<RequestOptionsJSON> {
    const { id: rpID, userVerification } = this.#party;
    const options = { rpID, userVerification, challenge: this.#bytes(challenge), timeout: CHALLENGE_TIME };
    return this.#server.generateAuthenticationOptions(options);
  }

  /** The challenge that a client claims to answer, or nothing for what is no credential. */
  challengeOf(given: unknown): string | undefined {
    try {
      const { challenge } = this.#helpers.decodeClientDataJSON(
        (given as RegistrationResponseJSON).response.clientDataJSON,
      );
      return typeof challenge === "string" ? challenge : undefined;
    } catch {
      return undefined;
    }
  }

  async verifyRegistration(given: unknown, challenge: string): Promise<Registered> {
    const { registrationInfo } = await this.#server.verifyRegistrationResponse({
      ...this.#expectations(challenge),
      response: this.#withoutAttestation(given as RegistrationResponseJSON),
      supportedAlgorithmIDs: ALGORITHMS,
    });
    if (!registrationInfo) throw new Error("Its signature is wrong");
    const { id, counter, transports, publicKey: bytes } = registrationInfo.credential;
    const publicKey = this.#helpers.isoBase64URL.fromBuffer(bytes);
    if (id === "" || Math.max(id.length, publicKey.length) > LONGEST_FIELD) throw new Error("Its size is wrong");
    const known = TRANSPORTS.filter((each) => Array.isArray(transports) && transports.includes(each as never));
    const { credentialBackedUp: backedUp, userVerified } = registrationInfo;
    return { id, publicKey, counter, transports: known, backedUp, userVerified };
  }

  async verifyLogin(
    given: unknown,
    challenge: string,
    { id, publicKey, counter, userHandle }: Credential,
  ): Promise<{ counter: number; backedUp: boolean; userVerified: boolean }> {
    const response = given as AuthenticationResponseJSON;
    if ((response.response.userHandle || userHandle) !== userHandle) throw new Error("It is another user's");
    const { verified, authenticationInfo: info } = await this.#server.verifyAuthenticationResponse({
      ...this.#expectations(challenge),
      response,
      credential: { id, counter, publicKey: this.#bytes(publicKey) },
    });
    if (!verified) throw new Error("Its signature is wrong");
    return { counter: info.newCounter, backedUp: info.credentialBackedUp, userVerified: info.userVerified };
  }

  #expectations(expectedChallenge: string) {
    const { id, origins, userVerification } = this.#party;
    const requireUserVerification = userVerification === "required";
    return { expectedChallenge, expectedOrigin: origins, expectedRPID: id, requireUserVerification };
  }

  /** None was asked for. To check one that comes anyway, the library would fetch addresses named in its certificates. */
  #withoutAttestation(given: RegistrationResponseJSON): RegistrationResponseJSON {
    const { decodeAttestationObject, isoBase64URL, isoCBOR } = this.#helpers;
    const authData = decodeAttestationObject(this.#bytes(given.response.attestationObject)).get("authData");
    const plain = new Map<string, string | Uint8Array | Map<never, never>>([
      ["fmt", "none"],
      ["attStmt", new Map<never, never>()],
      ["authData", authData],
    ]);
    return {
      ...given,
      response: { ...given.response, attestationObject: isoBase64URL.fromBuffer(isoCBOR.encode(plain)) },
    };
  }

  #bytes(text: string) {
    return this.#helpers.isoBase64URL.toBuffer(text);
  }
}
