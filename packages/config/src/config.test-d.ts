import { Config, type Secret } from "@starlace/config";
import type { URL } from "@starlace/datastructures";
import { expectTypeOf } from "vitest";

const config = new Config();

expectTypeOf(config.get("A")).toEqualTypeOf<string>();
expectTypeOf(config.get("A", { default: "a" })).toEqualTypeOf<string>();
expectTypeOf(config.get("A", { default: null })).toEqualTypeOf<string | null>();
expectTypeOf(config.get("A", { cast: "int" })).toEqualTypeOf<number>();
expectTypeOf(config.get("A", { cast: "int", default: 1 })).toEqualTypeOf<number>();
expectTypeOf(config.get("A", { cast: "float", default: "1.5" })).toEqualTypeOf<number>();
expectTypeOf(config.get("A", { cast: "int", default: undefined })).toEqualTypeOf<number | undefined>();
expectTypeOf(config.get("A", { cast: "bool", default: false })).toEqualTypeOf<boolean>();
expectTypeOf(config.get("A", { cast: "list", default: [] })).toEqualTypeOf<string[]>();
expectTypeOf(config.get("A", { cast: "url" })).toEqualTypeOf<URL>();
expectTypeOf(config.get("A", { cast: "secret", default: null })).toEqualTypeOf<Secret | null>();
expectTypeOf(config.get("A", { cast: (text) => new Date(text) })).toEqualTypeOf<Date>();
expectTypeOf(config.get("A", { cast: (text) => text.length, default: 3 })).toEqualTypeOf<number>();

// @ts-expect-error There is no such cast.
config.get("A", { cast: "integer" });
// @ts-expect-error The default does not fit the cast.
config.get("A", { cast: "int", default: true });
