/** Base64 without padding, as PHC strings have it. */
export function encodeBase64(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("base64").replaceAll("=", "");
}

export function decodeBase64(text: string): Uint8Array {
  return Buffer.from(text, "base64");
}
