// Reading the size of a model's hull, by which a Glide car's wheels are scaled.
import fc from "fast-check";
import { expect, test } from "vitest";
import { HULL_END, hullSize } from "../src/assets/hull.js";
import { runs } from "./support/fuzz.js";

test("the size is the distance between the hull's corners", () => {
  const header = Buffer.alloc(HULL_END);
  [-1, -2, -3, 4, 5, 6].forEach((value, i) => header.writeFloatLE(value, 104 + 4 * i));
  expect(hullSize(header)).toEqual([5, 7, 9]);
  expect(hullSize(header.subarray(0, -1))).toBeUndefined();
});

test("any bytes give a usable size or none", () => {
  const property = fc.property(fc.uint8Array({ minLength: HULL_END - 8, maxLength: HULL_END + 40 }), (bytes) => {
    const size = hullSize(bytes.subarray(1)) ?? [];
    expect(size.filter((part) => !(part > 0 && part < Infinity))).toEqual([]);
  });
  fc.assert(property, runs(500));
});
