// What a component, a vehicle or a siren says about itself for people to read, without compiling it.
import type { Declaration } from "../loader/library-file.js";
import { asString, asTable, toText } from "../lua/values.js";
import { fieldsOf, firstOf } from "./reader.js";

/** The declaration's own keys. A component inherits from its base those that it lacks. */
export interface Description {
  title: string | undefined;
  /** For a siren, its make. */
  category: string | undefined;
  author: string | undefined;
}

export function descriptionOf({ kind, table }: Declaration): Description {
  const text = (...keys: string[]): string | undefined => toText(firstOf(table, ...keys)?.value);
  const authors = asTable(table.lookup("Authors")?.value)?.fields() ?? [];
  const author =
    text("Author", "Authors") ?? (authors.flatMap(({ value }) => asString(value) ?? []).join(", ") || undefined);
  if (kind !== "Siren") return { title: text("Title", "PrintName"), category: text("Category"), author };
  const title = [text("Make"), text("Model")].filter(Boolean).join(" ") || text("Title");
  return { title, category: text("Make"), author };
}

/** The declaration's own WorkshopRequirements. A key that is not a Workshop id is left out. */
export const workshopRequirementsOf = ({ table }: Declaration): { id: string; title: string | undefined }[] =>
  fieldsOf(table.lookup("WorkshopRequirements")).flatMap(({ key, value }) => {
    // An author who writes a plain list of ids gets keys from 1.
    const id = [toText(key), toText(value)].find((text) => text !== undefined && /^\d{6,20}$/.test(text));
    return id === undefined ? [] : { id, title: toText(value) === id ? undefined : asString(value) };
  });
