// Writes to standard output and standard error, and escapes authors' text so that it is safe to print.
import { fstatSync, writeSync } from "node:fs";
import { UsageError } from "../base/errors.js";
import { codeOf, reasonOf } from "../host/system-errors.js";

const STDOUT = 1;
const STDERR = 2;

/** Node's own streams take several milliseconds to set up, so they are left alone unless this may be a terminal. */
export function isTerminal(descriptor: 1 | 2): boolean {
  try {
    return fstatSync(descriptor).isCharacterDevice() && (descriptor === STDOUT ? process.stdout : process.stderr).isTTY;
  } catch {
    return false;
  }
}

let isStdoutClosed = false;

/** Whether the reader of standard output has gone away, as `head` does. */
export const hasStdoutClosed = (): boolean => isStdoutClosed;

function write(descriptor: 1 | 2, content: string | Uint8Array): void {
  // A Windows console shows UTF-8 correctly only through the stream.
  if (isTerminal(descriptor)) return void (descriptor === STDOUT ? process.stdout : process.stderr).write(content);
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const code = codeOf(error);
      if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      else if (descriptor === STDERR) return;
      else if (code === "EPIPE" || code === "EOF") return void (isStdoutClosed = true);
      else throw new UsageError(`cannot write to standard output: ${reasonOf(error)}`);
    }
  }
}

export const print = (content: string | Uint8Array): void => write(STDOUT, content);
export const printError = (text: string): void => write(STDERR, text);

/** Control characters, line separators, and the marks that turn the direction of text. */
const UNSAFE = /[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;
const unicodeEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/**
 * Text from a checked file, made safe to print on one line: it cannot send escape codes to a terminal, or start one of
 * the `##[command]` lines that a CI runner obeys anywhere in a line.
 */
export const escapeForTerminal = (text: string): string =>
  text.replace(UNSAFE, unicodeEscape).replaceAll("##[", "##\\[");

/** A path that is safe at the start of a line, where `::` starts a workflow command. */
export const escapePath = (path: string): string => escapeForTerminal(/^\s*::/.test(path) ? `./${path}` : path);

/** JSON that is as safe to print as escaped text, and parses to the same value. */
export function escapedJson(value: unknown): string {
  const text = JSON.stringify(value, undefined, 2).replace(UNSAFE, (character) =>
    character === "\n" ? character : unicodeEscape(character),
  );
  return `${text.replaceAll("##[", "#\\u0023[")}\n`;
}

/** A message of photonc itself, on standard error. */
export function printMessage(message: string): void {
  const lines = message.split("\n").map((line) => `photonc: ${escapeForTerminal(line)}\n`);
  printError(lines.join(""));
}
