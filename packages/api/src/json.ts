type Unsent = undefined | symbol | ((...args: never[]) => unknown);

/** A field that may hold what JSON cannot is left out when it does. */
type AsJsonObject<T> = {
  -readonly [Key in keyof T as Key extends symbol
    ? never
    : [Extract<T[Key], Unsent>] extends [never]
      ? Key
      : never]: AsJson<T[Key]>;
} & {
  -readonly [Key in keyof T as Key extends symbol
    ? never
    : [Extract<T[Key], Unsent>] extends [never]
      ? never
      : T[Key] extends Unsent
        ? never
        : Key]?: AsJson<Exclude<T[Key], Unsent>>;
} extends infer Both
  ? { [Key in keyof Both]: Both[Key] }
  : never;

/** A brand exists only in the server's types. */
type Unbranded<T> = T extends object ? (T extends string ? string : T extends number ? number : boolean) : T;

/** What `JSON.parse(JSON.stringify(value))` gives for a value of type `T`: a `Date` becomes a string. */
export type AsJson<T> = unknown extends T
  ? T
  : T extends string | number | boolean | null
    ? Unbranded<T>
    : T extends { toJSON(): infer Json }
      ? AsJson<Json>
      : T extends Unsent | void
        ? null
        : T extends readonly unknown[]
          ? T[number][] extends T
            ? AsJson<T[number]>[]
            : { -readonly [Index in keyof T]: AsJson<T[Index]> }
          : T extends ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
            ? Record<string, never>
            : T extends object
              ? AsJsonObject<T>
              : never;
