const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();

const PERCENT = 37;
const NOT_AN_ASCII_ESCAPE = /%(?![0-7][0-9a-f])/i;

function hexDigit(byte = 0): number {
  const lower = byte | 0x20;
  return byte >= 48 && byte <= 57 ? byte - 48 : lower >= 97 && lower <= 102 ? lower - 87 : Number.NaN;
}

/** Decodes escapes as UTF-8 and never throws: a malformed escape stays, and invalid bytes become U+FFFD. */
export function percentDecode(text: string): string {
  if (!text.includes("%")) return text;
  // Only here is it certain not to throw, and a client could make it throw thousands of times in one request.
  if (!NOT_AN_ASCII_ESCAPE.test(text)) return decodeURIComponent(text);
  const bytes = encoder.encode(text);
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index] as number;
    const escaped = byte === PERCENT ? hexDigit(bytes[index + 1]) * 16 + hexDigit(bytes[index + 2]) : Number.NaN;
    bytes[length++] = escaped >= 0 ? escaped : byte;
    if (escaped >= 0) index += 2;
  }
  return utf8.decode(bytes.subarray(0, length));
}

/**
 * Escapes, as UTF-8, each character that the global pattern `unsafe` matches. A lone surrogate becomes U+FFFD.
 *
 * @category For package authors
 */
export function percentEncode(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (run) =>
    Array.from(encoder.encode(run), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join(""),
  );
}
