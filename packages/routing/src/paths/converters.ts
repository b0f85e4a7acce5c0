/** Turns a piece of a path into a value, and back. */
export interface Converter<Value = unknown> {
  /** What the decoded piece must look like, without anchors or flags. */
  readonly regex: string | RegExp;
  /** Returning `undefined` means that the route does not match after all. */
  convert(text: string): Value | undefined;
  /** The text that `convert` turns into `value`, not yet percent-encoded. */
  toString(value: Value): string;
}

/** Each converter's value type. Add your own by declaration merging, beside `registerConverter`. */
export interface Converters {
  str: string;
  int: number;
  float: number;
  uuid: string;
  path: string;
}

/** The shortest decimal form, without the exponent that JavaScript uses for very large and very small numbers. */
function decimal(value: number): string {
  const [, digit, fraction = "", exponent] = /^(\d)(?:\.(\d+))?e([+-]\d+)$/.exec(`${value}`) ?? [];
  if (exponent === undefined) return `${value}`;
  const shift = Number(exponent);
  return shift < 0 ? `0.${"0".repeat(-shift - 1)}${digit}${fraction}` : `${digit}${fraction.padEnd(shift, "0")}`;
}

function numeric(regex: string, isExact: (value: number) => boolean): Converter<number> {
  const convert = (text: string) => {
    const value = Number(text);
    return isExact(value) ? value : undefined;
  };
  return { regex, convert, toString: decimal };
}

function hyphenate(text: string): string {
  return text
    .replaceAll("-", "")
    .toLowerCase()
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

export const BUILT_IN: Readonly<Record<"str" | "int" | "float" | "uuid" | "path", Converter>> = {
  str: { regex: "[^/]+", convert: (text) => text, toString: String },
  int: numeric("[0-9]+", Number.isSafeInteger),
  float: numeric("[0-9]+(?:\\.[0-9]+)?", Number.isFinite),
  uuid: {
    regex: [8, 4, 4, 4, 12].map((length) => `[0-9a-fA-F]{${length}}`).join("-?"),
    convert: hyphenate,
    toString: String,
  },
  path: { regex: ".*", convert: (text) => text, toString: String },
};

const BUILT_INS = new Set(Object.values(BUILT_IN));

export function isBuiltIn(converter: Converter): boolean {
  return BUILT_INS.has(converter);
}

export function sourceOf({ regex }: Converter): string {
  return (typeof regex === "string" ? regex : regex.source).replace(/^\^|(?<!\\)\$$/g, "");
}

const converters = new Map<string, Converter>(Object.entries(BUILT_IN));

/**
 * Makes `{param:name}` available to routes built afterwards.
 *
 * @example
 * ```ts
 * import { JSONResponse } from "@starlace/responses";
 * import { Route, registerConverter } from "@starlace/routing";
 *
 * declare module "@starlace/routing" {
 *   interface Converters {
 *     hex: number;
 *   }
 * }
 *
 * registerConverter("hex", { regex: "[0-9a-f]+", convert: (text) => parseInt(text, 16), toString: (n) => n.toString(16) });
 * export const route = new Route("/colors/{rgb:hex}", (request) => new JSONResponse(request.pathParams.rgb));
 * ```
 */
export function registerConverter<Name extends string, Value>(
  name: Name,
  converter: Converter<Name extends keyof Converters ? Converters[Name] : Value>,
): void {
  if (Object.hasOwn(BUILT_IN, name)) throw new TypeError(`The converter "${name}" is built in. Choose another name.`);
  if (!/^[a-z_]\w*$/i.test(name))
    throw new TypeError(`A converter's name is letters, digits and _, but got "${name}".`);
  if (
    !converter?.regex ||
    typeof converter.convert !== "function" ||
    converter.toString === Object.prototype.toString
  ) {
    throw new TypeError(`The converter "${name}" needs regex, convert(text) and toString(value).`);
  }
  if (converter.regex instanceof RegExp && /[imuv]/.test(converter.regex.flags)) {
    throw new TypeError(`The regex of the converter "${name}" becomes part of a larger one, so it cannot have flags.`);
  }
  if (/(?<!\\)(?:\\\\)*\\[1-9]/.test(sourceOf(converter))) {
    throw new TypeError(`The regex of the converter "${name}" becomes part of a larger one. Refer to groups by name.`);
  }
  converters.set(name, converter);
}

export function findConverter(name: string, template: string): Converter {
  const converter = converters.get(name);
  if (converter) return converter;
  const known = [...converters.keys()].join(", ");
  throw new TypeError(
    `Unknown converter "${name}" in "${template}". Use one of ${known}, or call registerConverter first.`,
  );
}
