import type { Command } from "commander";
import type { Documentation } from "../../checker/rule-types.js";
import { UsageError } from "../../base/errors.js";
import { suggest } from "../../diagnostics/suggest.js";
import { encode } from "../../base/text.js";
import { type Palette, paletteFor } from "../colours.js";
import { print } from "../output.js";
import type { Topic } from "../topics.js";

const wrapped = (text: string): string =>
  text
    .replace(/\s+/g, " ")
    .replace(/(.{1,100})(?: |$)/g, "$1\n")
    .trimEnd();
const indented = (code: string): string => code.replace(/^/gm, "    ");

function page({ name, level, summary, details, inGame, bad, good }: Documentation, palette: Palette): string {
  const blocks = [
    `${palette.strong(name)} (${level === "off" ? "off by default" : level})`,
    summary,
    wrapped(details),
    ...(inGame ? [wrapped(`In game: ${inGame}.`)] : []),
    `${palette.error("Wrong:")}\n${indented(bad)}`,
    `${palette.good("Right:")}\n${indented(good)}`,
  ];
  return `${blocks.join("\n\n")}\n`;
}

const topicPage = ({ name, place, paragraphs }: Topic, palette: Palette): string =>
  `${palette.strong(name)}${wrapped(`${name} (in ${place})`).slice(name.length)}\n${indented(paragraphs.map(wrapped).join("\n"))}\n`;

async function run(name: string | undefined): Promise<void> {
  const [{ rules }, palette] = await Promise.all([import("../../checker/documentation.js"), paletteFor(1)]);
  if (name === undefined) {
    const width = Math.max(...rules.map((rule) => rule.name.length));
    const lines = rules.map(
      (rule) => `${palette.strong(rule.name.padEnd(width))}  ${rule.level.padEnd(7)}  ${rule.summary}\n`,
    );
    return print(lines.join(""));
  }
  const rule = rules.find((candidate) => candidate.name === name);
  if (rule) return print(page(rule, palette));
  const { allTopics, partsOfWord, topicsFor } = await import("../topics.js");
  const topics = topicsFor(name);
  if (topics.length > 0) return print(topics.map((topic) => topicPage(topic, palette)).join("\n"));
  const known = [...rules, ...allTopics()].map((entry) => entry.name);
  const { help, meant } = suggest(encode(partsOfWord(name).name), known, "names");
  const advice = meant ? help : "photonc explain lists the rules";
  throw new UsageError(`there is no rule "${name}", and no key or sequence method of that name: ${advice}`);
}

export function addExplain(program: Command): void {
  program
    .command("explain")
    .description("explain a rule, a key of Photon 2 or a sequence method, or list the rules")
    .argument("[name]", "such as unknown-group, StateMap or TripleFlash")
    .action(run);
}
