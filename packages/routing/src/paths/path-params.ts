import type { UnknownParams } from "@starlace/requests";
import type { Converters } from "./converters.ts";

type Placeholders<Path extends string> = Path extends `${string}{${infer Placeholder}}${infer Rest}`
  ? Placeholder | Placeholders<Rest>
  : never;

type NameOf<Placeholder> = Placeholder extends `${infer Name}:${string}` ? Name : Placeholder;

type ValueOf<Placeholder> = Placeholder extends `${string}:${infer Name}`
  ? Name extends keyof Converters
    ? Converters[Name]
    : unknown
  : string;

/** The parameters of a path: `PathParams<"/tasks/{id:int}">` is `{ id: number }`. */
export type PathParams<Path extends string | RegExp> = Path extends string
  ? string extends Path
    ? UnknownParams
    : { [Placeholder in Placeholders<Path> as NameOf<Placeholder> & string]: ValueOf<Placeholder> }
  : Record<string, string | undefined>;
