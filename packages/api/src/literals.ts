type Literals = "" | 0 | boolean | [] | Literals[] | { [key: string]: Literals };

/**
 * Nothing, once `T` is inferred as more than `Blank`. Until then it makes the compiler keep an expression's literals and tuples at any
 * depth, where it would otherwise widen `{ state: "open" }` to `{ state: string }` before it knows the schema.
 */
export type LiteralsUntil<T, Blank = unknown> = [Blank] extends [T] ? Literals | Promise<Literals> : never;
