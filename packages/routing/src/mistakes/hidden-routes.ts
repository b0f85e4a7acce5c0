import { warnOnce } from "@starlace/types";
import { canSpanSegments, RouteIndex, segmentsOf, shapeOf } from "../lookup/route-index.ts";
import { hasOnlyBuiltIns, isParameter, type Token } from "../paths/compile-path.ts";
import { BUILT_IN, type Converter } from "../paths/converters.ts";
import { Pattern } from "../paths/pattern.ts";
import type { BaseRoute } from "../routes/base-route.ts";
import type { Shape } from "../routes/indexed-route.ts";

type Segment = readonly Token[];

/** The most routes that one is compared with, so that building a table takes linear time. */
const MOST_RIVALS = 32;

function essenceOf(token: Token | undefined): string | Converter | undefined {
  return typeof token === "object" ? token.converter : token;
}

function isOnly(segment: Segment, converter: Converter): boolean {
  return segment.length === 1 && essenceOf(segment[0]) === converter;
}

function coversSegment(wide: Segment, narrow: Segment): boolean {
  if (wide.length === narrow.length && wide.every((token, at) => essenceOf(token) === essenceOf(narrow[at])))
    return true;
  if (!wide.some(isParameter) || !hasOnlyBuiltIns(wide) || narrow.some(canSpanSegments)) return false;
  if (!narrow.some(isParameter)) return new Pattern("", wide).match(narrow.join("")) !== undefined;
  return isOnly(wide, BUILT_IN.str) || (isOnly(wide, BUILT_IN.float) && isOnly(narrow, BUILT_IN.int));
}

/** Whether all that fits `later` is sure to fit `earlier`. In doubt, it is not. */
function covers(earlier: Shape, later: Shape): boolean {
  if (earlier.protocol && later.protocol && earlier.protocol !== later.protocol) return false;
  if (later.of === "host") return coversSegment(earlier.tokens, later.tokens);
  const [wide, narrow] = [segmentsOf(earlier.tokens), segmentsOf(later.tokens)];
  const isOpen = isOnly(wide.at(-1) as Segment, BUILT_IN.path);
  if (isOpen ? narrow.length < wide.length : narrow.length !== wide.length) return false;
  return (isOpen ? wide.slice(0, -1) : wide).every((segment, at) => coversSegment(segment, narrow[at] as Segment));
}

function describe(route: BaseRoute): string {
  const { path, host, app } = route as { path?: string; host?: string; app?: unknown };
  return `${app ? (host ? "host" : "mount") : `route${route.methods ? ` ${route.methods[0]}` : ""}`} "${host ?? (path || "/")}"`;
}

/** Is told a router's routes in order, and warns of each that the earlier ones leave nothing to serve. */
export class HiddenRoutes {
  readonly #index = new RouteIndex([]);

  check(route: BaseRoute): void {
    const shape = shapeOf(route);
    if (!shape) return;
    const rivals = this.#index.near(shape).map((candidate) => candidate.route);
    const covering = rivals.filter((rival) => covers(shapeOf(rival) as Shape, shape));
    const hiderOf = ({ methods }: BaseRoute) =>
      methods?.every((method) => covering.some((rival) => rival.methods?.includes(method)))
        ? covering.find((rival) => rival.methods?.includes(methods[0] as string))
        : undefined;

    // A mount or host takes both protocols, so only another one hides it whole.
    const hider =
      covering.find((rival) => !rival.methods && (shape.protocol || !shapeOf(rival)?.protocol)) ?? hiderOf(route);
    if (hider) return warn(describe(route), hider);
    const inner = covering.length > 0 && (route as { routes?: BaseRoute[] }).routes?.find(hiderOf);
    if (inner) warn(`${describe(inner)} in the ${describe(route)}`, hiderOf(inner) as BaseRoute);
    if (rivals.length < MOST_RIVALS) this.#index.add(route);
  }
}

function warn(hidden: string, hider: BaseRoute): void {
  const fix = "app" in hider ? "move its routes into that one" : "give it another path or method";
  warnOnce(
    `The ${hidden} is never reached: the earlier ${describe(hider)} takes its requests. Put it first, or ${fix}.`,
  );
}
