import { URL } from "@starlace/datastructures";
import { Secret } from "./secret.ts";

interface CastResults {
  str: string;
  int: number;
  float: number;
  bool: boolean;
  list: string[];
  url: URL;
  secret: Secret;
}

/** A built-in cast's name, or a function that throws for text it does not accept. */
export type Cast = keyof CastResults | ((text: string) => unknown);

export type CastResult<C> = C extends keyof CastResults
  ? CastResults[C]
  : C extends (text: string) => infer Result
    ? Result
    : never;

function toNumber(text: string, form: RegExp, isExact: (value: number) => boolean): number | undefined {
  return form.test(text.trim()) && isExact(Number(text)) ? Number(text) : undefined;
}

function toBoolean(text: string): boolean | undefined {
  if (/^(?:true|1|yes|on)$/i.test(text)) return true;
  return /^(?:false|0|no|off)$/i.test(text) ? false : undefined;
}

function toList(text: string): string[] | undefined {
  const items = [""];
  for (const [piece] of text.matchAll(/"[^"]*"|'[^']*'|[^"',]+|./gs)) {
    if (piece === '"' || piece === "'") return undefined;
    if (piece === ",") items.push("");
    else items[items.length - 1] += /^["']/.test(piece) ? piece.slice(1, -1) : piece;
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

function toUrl(text: string): URL | undefined {
  try {
    const url = new URL(text.trim());
    // "localhost:5432" splits into a scheme and a path.
    const isHostAndPort = !url.netloc && /^\d+(?:\/|$)/.test(url.path);
    return url.scheme && (url.netloc || url.path) && !isHostAndPort && !/\s/.test(url.netloc) ? url : undefined;
  } catch {
    return undefined;
  }
}

/** `convert` gives `undefined` for text that is not what is `expected`. */
export const CASTS: {
  readonly [Name in keyof CastResults]: { expected: string; convert(text: string): CastResults[Name] | undefined };
} = {
  str: { expected: "text", convert: (text) => text },
  int: {
    expected: "a whole number such as 8000, of a size below 2^53",
    convert: (text) => toNumber(text, /^[+-]?\d+$/, Number.isSafeInteger),
  },
  float: {
    expected: "a number such as 1.5",
    convert: (text) => toNumber(text, /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i, Number.isFinite),
  },
  bool: { expected: "true, false, 1, 0, yes, no, on or off", convert: toBoolean },
  list: { expected: "a comma-separated list in which every quote is closed", convert: toList },
  url: { expected: "a URL with a scheme, such as https://example.com", convert: toUrl },
  secret: { expected: "text", convert: (text) => new Secret(text) },
};
