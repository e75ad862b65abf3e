// Reads and writes the numbers of the inspector's fields.

/** Far beyond any map. */
export const LARGEST_NUMBER = 100_000;

/** Takes a decimal point or a decimal comma, the minus sign of typeset text, and a degree sign. */
export function readNumber(text: string): number | undefined {
  const plain = text.trim().replace(/^[−–]/, "-").replace(",", ".").replace(/\s?°$/, "");
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)$/.test(plain)) return undefined;
  return Math.abs(Number(plain)) <= LARGEST_NUMBER ? Number(plain) : undefined;
}

export const numberText = (number: number): string => String(Number(number.toFixed(3)));
