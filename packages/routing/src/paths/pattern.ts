import { encodePath, routeSegment, routeText } from "@starlace/datastructures";
import { type ConnectionScope, kindOf } from "@starlace/types";
import { isParameter, type Parameter, type Token, toRegex } from "./compile-path.ts";
import { BUILT_IN, type Converter, isBuiltIn, sourceOf } from "./converters.ts";
import { linearMatch, needsLinearMatch } from "./linear-match.ts";

export type Params = Readonly<Record<string, unknown>>;

/** A parameter, with what is known about its place. */
interface Slot extends Parameter {
  /** Its number among the regex's groups, past any in a custom converter's regex. */
  readonly group: number;
  /** The length of the literal text before it. */
  readonly gap: number;
  /** Tests a whole piece. */
  readonly regex: RegExp;
}

/** The most steps of backtracking that are cheaper than `linearMatch`'s tables. */
const BACKTRACKING_BUDGET = 4000;
const SLASH = 47;
const ZERO = 48;

export function segmentEnd(path: string, start: number): number {
  let end = start;
  while (end < path.length && path.charCodeAt(end) !== SLASH) end++;
  return end;
}

/** What the `int` converter makes of a part of `path`, in a fraction of its time. */
function integerAt(path: string, start: number, end: number): number | undefined {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = path.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return end > start && value <= Number.MAX_SAFE_INTEGER ? value : undefined;
}

const inspected = new WeakMap<Converter, { regex: RegExp; groups: number }>();

/** A converter's regex for a whole piece, and how many groups it takes up in a larger one. */
function inspect(converter: Converter): { regex: RegExp; groups: number } {
  const source = sourceOf(converter);
  const facts = inspected.get(converter) ?? {
    regex: new RegExp(`^(?:${source})$`, "s"),
    groups: new RegExp(`${source}|`).exec("")?.length ?? 1,
  };
  inspected.set(converter, facts);
  return facts;
}

function slotsOf(tokens: readonly Token[]): Slot[] {
  let next = 1;
  return tokens.flatMap((token, index) => {
    if (!isParameter(token)) return [];
    const [before, group] = [tokens[index - 1], next];
    const { regex, groups } = inspect(token.converter);
    next += groups;
    const gap = typeof before === "string" ? before.length : 0;
    // Text that has been a property key is interned, and only with such text is `params[name] = …` fast.
    const [name = ""] = Object.keys({ [token.name]: true });
    return { name, converter: token.converter, group, gap, regex };
  });
}

/** Whether a token is literal text, a built-in parameter that is one whole segment, or the rest of the path. */
function isSimple(token: Token, index: number, tokens: readonly Token[]): boolean {
  if (!isParameter(token)) return true;
  const [before, after] = [tokens[index - 1], tokens[index + 1]];
  if (!isBuiltIn(token.converter) || typeof before !== "string" || !before.endsWith("/")) return false;
  return after === undefined || (token.converter !== BUILT_IN.path && typeof after === "string" && after[0] === "/");
}

/** A path or host template, ready to match and to be filled in. */
export class Pattern {
  readonly tokens: readonly Token[];
  readonly parameters: readonly Slot[];
  readonly #template: string;
  readonly #regex: RegExp;
  /** The longest text that is left to the regex. */
  readonly #regexLimit: number;
  readonly #isSimple: boolean;

  constructor(template: string, tokens: readonly Token[]) {
    this.#template = template;
    this.tokens = tokens;
    this.parameters = slotsOf(tokens);
    this.#regex = toRegex(tokens, { named: false });
    this.#regexLimit = needsLinearMatch(tokens) ? BACKTRACKING_BUDGET ** (1 / this.parameters.length) : Infinity;
    this.#isSimple = tokens.every(isSimple);
  }

  /** The converted parameters, added to a copy of `inherited`, if the whole of `text` matches. */
  match(text: string, inherited?: Params): Record<string, unknown> | undefined {
    const pieces = this.#split(text);
    if (!pieces) return undefined;
    const params = { ...inherited };
    for (const { name, converter, group } of this.parameters) {
      const value = converter.convert(routeText(pieces[group] as string));
      if (value === undefined) return undefined;
      params[name] = value;
    }
    return params;
  }

  /** As `match`, for a path in which the route index has already found this pattern's literal segments. */
  matchIndexed(path: string, scope: ConnectionScope): Record<string, unknown> | undefined {
    const inherited = scope.pathParams;
    if (!this.#isSimple) return this.match(path, inherited);
    const params: Record<string, unknown> = inherited ? { ...inherited } : {};
    let end = 0;
    for (const { name, converter, gap, regex } of this.parameters) {
      const start = end + gap;
      end = converter === BUILT_IN.path ? path.length : segmentEnd(path, start);
      let value: unknown;
      if (converter === BUILT_IN.int) value = integerAt(path, start, end);
      else {
        const piece = path.slice(start, end);
        const text = scope.path === scope.rawPath ? piece : routeText(piece);
        if (converter === BUILT_IN.str) value = text || undefined;
        else if (regex.test(piece)) value = converter.convert(text);
      }
      if (value === undefined) return undefined;
      params[name] = value;
    }
    return params;
  }

  /** Whether `params` has a value for each of this pattern's parameters. */
  isFilledBy(params: Params): boolean {
    return this.parameters.every(({ name }) => Object.hasOwn(params, name));
  }

  /** The parameters that are not this pattern's. */
  leftover(params: Params): Params {
    if (this.parameters.length === 0) return params;
    return Object.fromEntries(
      Object.entries(params).filter(([key]) => !this.parameters.some(({ name }) => name === key)),
    );
  }

  /** The percent-encoded text that matches back to `params`. Throws if there is none. */
  format(params: Params): string {
    const written = this.parameters.map((parameter) => this.#write(parameter, params[parameter.name]));
    // At the very start, a value's own slash would make the path begin with "//".
    if (this.tokens[0] === "/" && this.parameters[0]?.converter === BUILT_IN.path) {
      written[0] = (written[0] as string).replace(/^\//, routeSegment);
    }
    let next = 0;
    const text = this.tokens.map((token) => (isParameter(token) ? written[next++] : token)).join("");
    if (written.length === 0) return encodePath(text);

    const pieces = this.#split(text);
    const fits = ({ converter, group }: Slot, index: number) =>
      pieces?.[group] === written[index] && converter.convert(routeText(written[index] as string)) !== undefined;
    if (!this.parameters.every(fits)) {
      const values = this.parameters.map(
        ({ name }, index) => `${name} = ${JSON.stringify(routeText(written[index] as string))}`,
      );
      throw new RangeError(`No URL for "${this.#template}" would match back to ${values.join(", ")}.`);
    }
    if (/\/\.\.?(?:\/|$)/.test(text)) {
      throw new RangeError(
        `No URL for "${this.#template}" can have "." or ".." as a segment: clients resolve those away.`,
      );
    }
    return encodePath(text);
  }

  #write({ name, converter, regex }: Slot, value: unknown): string {
    const isShapeless = isBuiltIn(converter) && Object(value).toString === Object.prototype.toString;
    if (value === undefined || value === null || isShapeless) {
      throw new RangeError(`The parameter "${name}" of "${this.#template}" needs a value, but got ${kindOf(value)}.`);
    }
    const text = converter.toString(value).replace(/\p{Surrogate}/gu, "\uFFFD");
    // A slash separates segments where the converter allows that, and is data where it does not.
    return regex.test(text) ? text : routeSegment(text);
  }

  #split(text: string): readonly string[] | null {
    return text.length <= this.#regexLimit ? this.#regex.exec(text) : linearMatch(this.tokens, text);
  }
}
