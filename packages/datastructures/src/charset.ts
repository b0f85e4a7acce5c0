const utf8 = /* @__PURE__ */ new TextDecoder();

// Some Node versions decode the label "windows-1252" as ISO-8859-1, which has no euro sign or curly quotes.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/**
 * A `Content-Type` header's lower-case media type and its charset.
 *
 * @category For package authors
 */
export function parseContentType(header: string | null): { mediaType: string; charset: string | undefined } {
  const semicolon = header?.indexOf(";") ?? -1;
  if (!header || semicolon === -1) return { mediaType: header?.trim().toLowerCase() ?? "", charset: undefined };
  const charset = /;\s*charset\s*=\s*"?([^";\s]+)/i.exec(header)?.[1];
  return { mediaType: header.slice(0, semicolon).trim().toLowerCase(), charset: charset?.toLowerCase() };
}

function markedCharset(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes[2] === 0 && bytes[3] === 0 ? "utf-32le" : "utf-16le";
  if (bytes[0] === 0 && bytes[1] === 0 && bytes[2] === 0xfe && bytes[3] === 0xff) return "utf-32be";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
}

/**
 * Recognises UTF-16 that has no byte order mark. Its ASCII characters, such as spaces, digits and line breaks, each
 * have a zero on the same side, and text in other charsets has no zeros at all.
 *
 * @category For package authors
 */
export function sniffUtf16(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const sample = bytes.subarray(0, 4096);
  if (bytes.length % 2 === 1 || !sample.includes(0)) return undefined;
  let [big, little] = [0, 0];
  for (let index = 0; index < sample.length; index += 2) {
    const [first = 0, second = 0] = sample.subarray(index, index + 2);
    if (first === 0 && second === 0) return undefined;
    if (first === 0 && second < 128) big++;
    if (second === 0 && first < 128) little++;
  }
  // A stray NUL in other text is not enough.
  if (Math.abs(big - little) * 50 < sample.length) return undefined;
  return big > little ? "utf-16be" : "utf-16le";
}

/**
 * Decodes text by its byte order mark, else by `charset`, else as UTF-8.
 * Throws a `RangeError` for an unknown charset and a `TypeError` for bytes that are not valid in it.
 *
 * @category For package authors
 */
export function decodeText(bytes: Uint8Array, charset = "utf-8"): string {
  const label = markedCharset(bytes) ?? charset;
  // A strict decoder takes up to three times as long, and can find a fault only where this one has left its mark.
  const lenient = label === "utf-8" ? utf8.decode(bytes) : undefined;
  if (lenient?.includes("\uFFFD") === false) return lenient;
  let decoder: typeof utf8;
  try {
    // Python's name for it is not one of the standard's.
    decoder = new TextDecoder(label === "latin-1" ? "latin1" : label, { fatal: true });
  } catch (cause) {
    throw new RangeError(`The charset ${JSON.stringify(label)} is not supported`, { cause });
  }
  try {
    const text = decoder.decode(bytes);
    if (decoder.encoding !== "windows-1252") return text;
    return text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
  } catch (cause) {
    throw new TypeError(`The text is not valid ${decoder.encoding.toUpperCase()}`, { cause });
  }
}
