// The options and arguments that several commands share.
import { type Command, InvalidArgumentError, Option } from "commander";
import { NODE_HOST } from "../host/node-host.js";
import { tuneFor } from "../host/tuning.js";
import type { Options } from "../project/options.js";
import { printMessage } from "./output.js";
import { Progress } from "./progress.js";

export interface InputFlags {
  library?: string[];
  gameDir?: string;
  config?: string;
}

export interface PlayFlags {
  mode?: [string, string][];
  bodyGroup?: [string, number][];
}

const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function wholeNumber(value: string): number {
  if (!/^\d+$/.test(value)) throw new InvalidArgumentError("It must be a whole number from 0 up.");
  return Number(value);
}

const pairs =
  <Right>(example: string, read: (text: string) => Right) =>
  (value: string, earlier: [string, Right][] = []): [string, Right][] => {
    const [, name, right] = /^(.+)=([^=]+)$/.exec(value) ?? [];
    if (name === undefined || right === undefined) throw new InvalidArgumentError(`It must look like ${example}.`);
    return [...earlier, [name, read(right)]];
  };

/** `scope` is put before the option's help, as in "for json: ". */
export const modeOption = (scope = ""): Option =>
  new Option(
    "--mode <channel=mode>",
    `${scope}a mode to turn on, such as Emergency.Warning=MODE3 (repeatable)`,
  ).argParser(pairs("Emergency.Warning=MODE3", String));

export const bodyGroupOption = (scope = ""): Option =>
  new Option(
    "--body-group <name=option>",
    `${scope}a body group and its option's number, such as Feet=1 (repeatable)`,
  ).argParser(pairs("Feet=1", wholeNumber));

export const equipmentOption = (scope = ""): Option =>
  new Option(
    "--equipment <category=option>",
    `${scope}an option of a vehicle's equipment, such as Lightbar=Valor, or Lightbar=Valor/Clear for a variant (repeatable)`,
  ).argParser(pairs("Lightbar=Valor", String));

/** The first choice is the default. */
export const formatOption = (help: string, choices: string[]): Option =>
  new Option("--format <name>", help).choices(choices).default(choices[0]);

export const readsInputs = (command: Command): Command =>
  readsLibraries(
    command.argument("[path...]", "files, folders or patterns such as *.lua (default: the current folder)"),
  );

export function readsLibraries(command: Command): Command {
  return command
    .option(
      "--library <path>",
      "another addon that yours needs, such as Photon 2: a folder, a folder of addons or a .gma (repeatable)",
      repeatable,
    )
    .option(
      "--game-dir <folder>",
      `your Garry's Mod folder, or "auto" to find it. Its addons and Workshop items count as libraries (default: the environment variable PHOTONC_GAME_DIR)`,
    )
    .option("--config <file>", "use this file instead of the nearest photonc.json");
}

export function optionsOf(paths: string[], { library, gameDir, config }: InputFlags, progress: Progress): Options {
  const onNotice = (message: string): void => {
    progress.clear();
    printMessage(message);
  };
  const onProgress = (done: number, path: string, files: number): void => {
    tuneFor(files);
    progress.update(done, path);
  };
  return { paths, libraries: library, gameDir: gameDir ?? NODE_HOST.gameDirSetting, config, onNotice, onProgress };
}

/** Runs an operation with the command line's options, and shows a progress line until it ends. */
export function withProgress<Result>(
  paths: string[],
  flags: InputFlags,
  operation: (options: Options) => Promise<Result>,
): Promise<Result> {
  const progress = new Progress();
  return operation(optionsOf(paths, flags, progress)).finally(() => progress.clear());
}
