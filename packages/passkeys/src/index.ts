export type { Passkey } from "./credentials.ts";
export { Passkeys } from "./passkeys.ts";
export type { PasskeysOptions } from "./settings.ts";
export type { CreationOptionsJSON, RequestOptionsJSON } from "./webauthn.ts";
