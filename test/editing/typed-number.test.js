import fc from "fast-check";
import { expect, test } from "vitest";
import { LARGEST_NUMBER, numberText, readNumber } from "../../src/page/editing/typed-number.js";

test.each([
  ["1.5", 1.5],
  [" 1,5 ", 1.5],
  ["-,5", -0.5],
  ["−90°", -90],
  ["+3.", 3],
  ["007", 7],
])("%j is %d", (text, number) => {
  expect(readNumber(text)).toBe(number);
});

test.each(["", " ", "-", "1,000.5", "1,2,3", "1 2", "0x10", "1e3", "Infinity", "100001", "9".repeat(400)])(
  "%j is no number",
  (text) => {
    expect(readNumber(text)).toBeUndefined();
  },
);

test("any text is a number in range or none, and a number that is shown reads back as itself", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."0123456789.,-+−° e") });
  fc.assert(
    fc.property(texts, (text) => {
      const number = readNumber(text) ?? 0;
      expect(Math.abs(number)).toBeLessThanOrEqual(LARGEST_NUMBER);
      expect(readNumber(numberText(number))).toBeCloseTo(number, 2.9);
    }),
    { seed: 1, numRuns: 500 },
  );
});
