import fc from "fast-check";
import { expect, test } from "vitest";
import { acceptedEncodings } from "./index.ts";

const OFFERED = ["br", "gzip"];

test.each([
  [null, []],
  ["", []],
  ["gzip, deflate, br", ["br", "gzip"]],
  ["br;q=0.5, GZIP ; Q=0.8", ["gzip", "br"]],
  ["*", ["br", "gzip"]],
  ["*;q=0.1, br;q=0", ["gzip"]],
  ["gzip;q=0.5, identity", []],
  ["gzip, *;q=0", ["gzip"]],
  ["x-gzip", ["gzip"]],
  ["gzip;q=high, notbr", []],
])("%j accepts %j", (header, accepted) => {
  expect(acceptedEncodings(header, OFFERED)).toEqual(accepted);
});

test("any header gives some of what is offered, each once", () => {
  const unit = fc.oneof(
    fc.constantFrom("br", "gzip", "*", ",", ";", "q=", "0", "1", ".", " "),
    fc.string({ unit: "binary" }),
  );
  fc.assert(
    fc.property(fc.array(unit), (pieces) => {
      const accepted = acceptedEncodings(pieces.join(""), OFFERED);
      expect(OFFERED.filter((name) => accepted.includes(name))).toEqual(accepted.toSorted());
    }),
  );
});

test("the weights decide, whatever the order, spacing and letter case", () => {
  const weight = fc.oneof(fc.constantFrom(0, 1000), fc.nat(1000));
  const space = fc.constantFrom("", " ", "\t ");
  fc.assert(
    fc.property(fc.record({ br: weight, gzip: weight }), space, fc.boolean(), fc.boolean(), (q, gap, flip, loud) => {
      const items = Object.entries(q).map(([name, value]) => `${name}${gap};${gap}q=${(value / 1000).toFixed(3)}`);
      const header = (flip ? items.reverse() : items).join(`${gap},${gap}`);
      const order = q.gzip > q.br ? (["gzip", "br"] as const) : (["br", "gzip"] as const);
      expect(acceptedEncodings(loud ? header.toUpperCase() : header, OFFERED)).toEqual(order.filter((name) => q[name]));
    }),
  );
});
