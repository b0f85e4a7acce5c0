/**
 * An OpenAPI Security Scheme Object, with the name under which a document lists it.
 *
 * @category For package authors
 */
export interface SecurityScheme {
  readonly name: string;
  readonly definition: Readonly<Record<string, unknown>>;
}

/**
 * What a wrapped endpoint or a middleware says about itself, for tools such as the OpenAPI generator.
 *
 * @category For package authors
 */
export interface Annotation {
  /** It identifies users, by any one of these schemes. */
  readonly authenticates?: {
    readonly schemes: readonly SecurityScheme[];
    /** Whether it turns an anonymous request for this path away. The path is relative to where it is installed. */
    readonly isRequiredAt: (path: string) => boolean;
  };
  /** It refuses with `status`, unless the user has all of `scopes` and, if there are any, one of `anyOf`. */
  readonly requires?: {
    readonly scopes: readonly string[];
    readonly anyOf: readonly string[];
    readonly status: number;
  };
  /** It checks the request against these Standard Schemas, by location. */
  readonly validates?: Readonly<Record<string, unknown>>;
  /** The default error responses inside it are `application/problem+json`. */
  readonly problemDetails?: boolean;
  /** Words and response schemas for its OpenAPI operation. */
  readonly operation?: object;
}

const ANNOTATIONS = Symbol.for("starlace.annotations");

/**
 * Annotates `target`. A wrapper passes what it wraps as `inner`, and so takes over its name and annotations.
 *
 * @category For package authors
 */
export function annotate<Target extends object>(target: Target, annotation: Annotation, inner?: object): Target {
  if (typeof inner === "function") Object.defineProperty(target, "name", { value: inner.name });
  const value = [annotation, ...annotationsOf(inner ?? target)];
  return Object.defineProperty(target, ANNOTATIONS, { value, configurable: true });
}

/**
 * The annotations of an endpoint or a middleware, outermost first.
 *
 * @category For package authors
 */
export function annotationsOf(target: unknown): readonly Annotation[] {
  return (target as { [ANNOTATIONS]?: readonly Annotation[] } | null | undefined)?.[ANNOTATIONS] ?? [];
}
