import { type Converter, findConverter, isBuiltIn, sourceOf } from "./converters.ts";

export interface Parameter {
  readonly name: string;
  readonly converter: Converter;
}

/** Literal text, or a parameter. */
export type Token = string | Parameter;

export interface CompiledPath {
  /** Matches the whole decoded path or host name, with a named group for each parameter. */
  regex: RegExp;
  /** The template without converters: `/tasks/{id}`. */
  format: string;
  converters: Record<string, Converter>;
}

const PLACEHOLDER = /^\{([a-z_]\w*)(?::([a-z_]\w*))?\}$/i;

/** Braces are plain text unless a name follows, which makes them a parameter or a slip of the pen. */
const MEANT_AS_PARAMETER = /\{\s*[\p{L}_]/u;

/** Splits a template so that no two pieces of literal text are neighbours. */
export function tokenize(template: string): Token[] {
  const names = new Set<string>();
  const toToken = (piece: string): Token => {
    if (!MEANT_AS_PARAMETER.test(piece)) return piece;
    const [, name, converter = "str"] = PLACEHOLDER.exec(piece) ?? [];
    if (name === undefined || name === "__proto__") {
      throw new TypeError(`"${piece}" in "${template}" is not a parameter. Write {name} or {name:converter}.`);
    }
    if (names.has(name)) throw new TypeError(`Duplicate parameter "${name}" in "${template}". Rename one of them.`);
    names.add(name);
    return { name, converter: findConverter(converter, template) };
  };
  return template
    .split(/(\{[\p{L}_][^{}]*\})/u)
    .filter(Boolean)
    .map(toToken);
}

/** A host's template as it is matched: without its port and brackets, and in lower case. */
export function tokenizeHost(template: string): Token[] {
  const hostname = template.replace(/:\d+$/, "").replace(/^\[(.*)\]$/, "$1");
  return tokenize(hostname).map((token) => (typeof token === "string" ? token.toLowerCase() : token));
}

export function isParameter(token: Token): token is Parameter {
  return typeof token !== "string";
}

export function hasOnlyBuiltIns(tokens: readonly Token[]): boolean {
  return tokens.every((token) => !isParameter(token) || isBuiltIn(token.converter));
}

export function toRegex(tokens: readonly Token[], { named }: { named: boolean }): RegExp {
  const pieces = tokens.map((token) =>
    isParameter(token)
      ? `(${named ? `?<${token.name}>` : ""}${sourceOf(token.converter)})`
      : token.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"),
  );
  // `u` keeps two parameters from splitting one character, but a custom converter's regex may not be valid under it.
  return new RegExp(`^${pieces.join("")}$`, hasOnlyBuiltIns(tokens) ? "su" : "s");
}

/**
 * Describes a path template or, without a leading slash, a host template.
 *
 * @example
 * ```ts
 * import { compilePath } from "@starlace/routing";
 *
 * const { regex, format } = compilePath("/tasks/{id:int}");
 * console.log(regex.exec("/tasks/7")?.groups?.id, format); // 7 /tasks/{id}
 * ```
 */
export function compilePath(template: string): CompiledPath {
  const written = tokenize(template);
  return {
    regex: toRegex(template.startsWith("/") ? written : tokenizeHost(template), { named: true }),
    format: written.map((token) => (isParameter(token) ? `{${token.name}}` : token)).join(""),
    converters: Object.fromEntries(written.filter(isParameter).map(({ name, converter }) => [name, converter])),
  };
}
