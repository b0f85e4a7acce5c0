import { Exchange, pickLimits } from "@starlace/types";
import { expect, test } from "vitest";

test("the default limits are the documented ones", () => {
  expect(Exchange.of({ type: "http" }).limits).toEqual({
    maxBodySize: 10 * 2 ** 20,
    maxMultipartSize: 2 ** 30,
    maxFields: 1000,
    maxFiles: 1000,
    maxPartSize: 2 ** 20,
    maxJsonDepth: 512,
    maxRanges: 100,
    maxMessageSize: 16 * 2 ** 20,
  });
});

test("only the limits that are set are picked from other options", () => {
  expect(pickLimits({ name: "x", maxFiles: 0, maxBodySize: Infinity })).toEqual({ maxFiles: 0, maxBodySize: Infinity });
  expect(pickLimits({ name: "x", maxFiles: undefined })).toBeUndefined();
});

test.each([-1, 1.5, Number.NaN, "1mb", null, 5n])("a limit of %s is refused by name", (maxBodySize) => {
  expect(() => pickLimits({ maxBodySize })).toThrow(/^maxBodySize must be a whole number/);
});
