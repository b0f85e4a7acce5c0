import { encodePath, routeSegment, routeText } from "@starlace/datastructures";
import { kindOf } from "@starlace/types";
import { isParameter, type Parameter, sourceOf, type Token, toRegex } from "./compile-path.ts";
import { BUILT_IN } from "./converters.ts";
import { isBuiltIn, linearMatch, needsLinearMatch } from "./linear-match.ts";

export type Params = Readonly<Record<string, unknown>>;

/** A path or host template, ready to match and to be filled in. */
export class Pattern {
  readonly tokens: readonly Token[];
  readonly parameters: readonly Parameter[];
  readonly #template: string;
  /** Each parameter's place among the pieces, past any groups in a custom converter's regex. */
  readonly #groups: number[] = [];
  readonly #regex: RegExp | undefined;

  constructor(template: string, tokens: readonly Token[]) {
    this.#template = template;
    this.tokens = tokens;
    this.parameters = tokens.filter(isParameter);
    this.#regex =
      this.parameters.length === 0 || needsLinearMatch(tokens) ? undefined : toRegex(tokens, { named: false });
    let group = 1;
    for (const { converter } of this.parameters) {
      this.#groups.push(group);
      group += isBuiltIn(converter) ? 1 : (new RegExp(`${sourceOf(converter)}|`).exec("")?.length ?? 1);
    }
  }

  /** The converted parameters, added to a copy of `inherited`, if the whole of `text` matches. */
  match(text: string, inherited?: Params): Record<string, unknown> | undefined {
    const { parameters } = this;
    if (parameters.length === 0) return text === this.tokens[0] ? { ...inherited } : undefined;
    const pieces = this.#split(text);
    if (!pieces) return undefined;
    const params = { ...inherited };
    for (let index = 0; index < parameters.length; index++) {
      const { name, converter } = parameters[index] as Parameter;
      const value = converter.convert(routeText(pieces[this.#groups[index] as number] as string));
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
    let next = 0;
    const text = this.tokens.map((token) => (isParameter(token) ? written[next++] : token)).join("");
    if (written.length === 0) return encodePath(text);

    const pieces = this.#split(text);
    const fits = ({ converter }: Parameter, index: number) =>
      pieces?.[this.#groups[index] as number] === written[index] &&
      converter.convert(routeText(written[index] as string)) !== undefined;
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

  #write({ name, converter }: Parameter, value: unknown): string {
    if (value === undefined || value === null) {
      throw new RangeError(`The parameter "${name}" of "${this.#template}" needs a value, but got ${kindOf(value)}.`);
    }
    const text = converter.toString(value).replace(/\p{Surrogate}/gu, "\uFFFD");
    const spansSegments =
      converter === BUILT_IN.path ||
      (!isBuiltIn(converter) && new RegExp(`^(?:${sourceOf(converter)})$`, "s").test(text));
    return spansSegments ? text : routeSegment(text);
  }

  #split(text: string): readonly string[] | null {
    return this.#regex ? this.#regex.exec(text) : linearMatch(this.tokens, text);
  }
}
