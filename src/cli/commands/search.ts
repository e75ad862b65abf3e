import { type Command, Option } from "commander";
import { NODE_HOST } from "../../host/node-host.js";
import { SEARCH_KINDS, type SearchKind } from "../../playback/search-items.js";
import { paletteFor } from "../colours.js";
import { escapedJson, print } from "../output.js";
import { formatOption, type InputFlags, readsLibraries, wholeNumber, withProgress } from "../shared-options.js";

/** A game has thousands of models, which would push the best matches off the screen. */
const PRETTY_LIMIT = 30;

interface SearchFlags extends InputFlags {
  kind?: SearchKind;
  limit?: number;
  format: string;
}

export function addSearch(program: Command): void {
  readsLibraries(program.command("search"))
    .description("find components, vehicles, sirens and prop models in this addon and its libraries")
    .argument("[word...]", "words of a name, a title, a category or an author (default: list everything)")
    .addOption(new Option("--kind <kind>", "list only one kind").choices(SEARCH_KINDS))
    .option(
      "--limit <number>",
      `the most to list, or 0 for all (default: ${PRETTY_LIMIT}, and all for json)`,
      wholeNumber,
    )
    .addOption(formatOption("how to print it", ["pretty", "json"]))
    .action(async (words: string[], flags: SearchFlags) => {
      const { search } = await import("../../operations/search/search.js");
      const { kind, format, limit = format === "json" ? 0 : PRETTY_LIMIT } = flags;
      const query = { words, kind, limit: limit === 0 ? undefined : limit };
      const results = await withProgress([], flags, (options) => search(NODE_HOST, { ...options, ...query }));
      if (format === "json") return print(escapedJson({ format: 1, ...results }));
      print((await import("../formats/search.js")).prettySearch(results, query, await paletteFor(1)));
    });
}
