// The forms that only the pages have.
import { z } from "zod";
import { code, newPassword, password, text, username } from "../../schemas.ts";

export const Login = z.object({ username, password, remember: z.boolean().default(false) });
export const Code = z.object({ code });
export const Confirmation = z.object({ password });
export const PasswordChange = z.object({ password, newPassword });
export const TwoFactorSetUp = z.object({ password, code });
export const NewToken = z.object({ name: text(100).min(1, "Say what the token is for."), password });
