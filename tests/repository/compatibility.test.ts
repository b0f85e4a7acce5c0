import { beforeAll, expect, test } from "vitest";
import { findBreaks } from "../../scripts/api/breaks.ts";

const REPORT = `
export { type Options, type Result, type Store, type Mode, Base, Box, open };
interface Options { name?: string; size?: number | string; retry?: { times?: number; wait?: number }; mode?: Mode }
interface Result { readonly id: string }
interface Store { get(id: string): string | undefined }
type Mode = "fast" | "safe";
declare abstract class Base { abstract run(): void; }
declare class Hidden { inherited(): number; }
declare class Box<T = unknown> extends Hidden {
  #private;
  label: string;
  constructor(store: Store, extra?: { quiet?: boolean; loud?: boolean });
  put(value: T | null, at?: number): this;
  static empty(): Box;
}
declare function open(path: string | URL, options?: Options): Result;`;

const SOURCE = REPORT.replace(/^export \{.*/m, "").replace(/^(?=interface|type|declare)/gm, "export ");

/** Each changes the source, and says what is then reported. */
const CHANGES = [
  ["nothing", "", ""],
  ["a new option", "name?: string;", "name?: string; more?: boolean;"],
  ["a wider option", "name?: string;", "name?: string | URL;"],
  ["a new field in a result", "readonly id: string", "readonly id: string; readonly at: number"],
  ["a new member of a union", '"safe"', '"safe" | "slow"'],
  ["a new optional parameter", "options?: Options)", "options?: Options, signal?: AbortSignal)"],
  ["a new type parameter", "Box<T = unknown>", "Box<T = unknown, U = never>"],
  ["a new overload", "function open", "function open(fd: number): void; export declare function open"],
  ["a new optional method of a store", "interface Store {", "interface Store { list?(): string[];"],
  ["a removed export", "export declare function", "declare function", /open: .*not exported/],
  ["a class that is exported as a type", "export declare class Box", "export type { Box }; declare class Box", /Box/],
  ["a narrower parameter", "path: string | URL", "path: string", /open: Argument/],
  ["a narrower parameter of a method", "value: T | null", "value: T", /Box\.put: Argument/],
  ["a removed parameter", ", at?: number", "", /Box\.put: Expected 1 arg/],
  ["a parameter that became required", "options?: Options", "options: Options", /open: Expected 2 arg/],
  ["a wider result", "): Result", "): Result | undefined", /open: Argument/],
  ["a removed option", "name?: string;", "", /Options: The key "name"/],
  ["a removed option within an option", "times?: number;", "", /Options: The key "retry.times"/],
  ["a removed option of a constructor", "quiet?: boolean;", "", /Box\.constructor: The key "quiet"/],
  ["a narrower option", "size?: number | string", "size?: number", /Options: Argument/],
  ["a new required option", "name?: string;", "name?: string; key: string;", /Options: Argument/],
  ["a field of a result that became optional", "readonly id: string", "readonly id?: string", /Result: Argument/],
  ["a new required method of a store", "interface Store {", "interface Store { list(): string[];", /Store: Arg/],
  ["a removed member of a union", ' | "safe"', "", /Mode: Argument/],
  ["a new abstract method", "abstract run(): void;", "abstract run(): void; abstract stop(): void;", /Base: Non-abs/],
  ["a removed inherited method", "inherited(): number;", "", /Box\.inherited: /],
  ["a removed static method", "static empty(): Box;", "", /Box\.empty: /],
  ["a field that became read-only", "label: string", "readonly label: string", /Box\.label: /],
  ["a method that became protected", "put(", "protected put(", /Box\.put: /],
];

let breaks: string[];
beforeAll(() => {
  const sources = CHANGES.map(([, from, to], index) => [
    `packages/trial${index}/src/index.ts`,
    SOURCE.replace(from, to),
  ]);
  const reports = CHANGES.map((_, index) => ({ text: REPORT, specifiers: [`@starlace/trial${index}`] }));
  breaks = findBreaks(reports, new Map(sources));
}, 180_000);

test.each(CHANGES.map(([name, from, , expected], index) => [name, expected ? "a" : "no", from, expected, index]))(
  "%s is %s break",
  (_name, _verdict, from, expected, index) => {
    expect(SOURCE).toContain(from);
    const found = breaks.filter((message) => message.startsWith(`@starlace/trial${index}:`));
    expect(found).toEqual(expected ? expect.arrayContaining([expect.stringMatching(expected)]) : []);
  },
);
