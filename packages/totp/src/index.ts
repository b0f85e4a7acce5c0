export {
  type CodeOptions,
  generateSecret,
  type HOTPOptions,
  hotpCode,
  type TOTPClock,
  totpCode,
  verifyCode,
} from "./codes.ts";
export { TOTP, type TOTPOptions } from "./totp.ts";
