// The forms that only the pages have.
import { z } from "zod";
import { code, email, newPassword, password, text, username } from "../../schemas.ts";

const remember = z.boolean().default(false);
const credential = z.string("Your browser gave no passkey.");

export const Login = z.object({ username, password, remember });
export const Code = z.object({ code });
export const PasskeyLogin = z.object({ credential });
export const ResetRequest = z.object({ email });
export const Reset = z.object({ newPassword });

/** An account that came through the provider has no password. */
export const Confirmation = z.object({ password: z.string().optional() });
export const PasswordChange = Confirmation.extend({ newPassword });
export const AddressChange = Confirmation.extend({ email });
export const TwoFactorSetUp = Confirmation.extend({ code });
export const NewToken = Confirmation.extend({ name: text(100).min(1, "Say what the token is for.") });
export const NewPasskey = z.object({ credential, passkeyName: text(100).optional() });
