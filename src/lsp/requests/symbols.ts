import { type DocumentSymbol, DocumentSymbolRequest, type SymbolInformation, SymbolKind } from "vscode-languageserver";
import { draftOf } from "../../ide/draft.js";
import { type OutlineItem, type OutlineKind, outlineOf } from "../../ide/outline.js";
import type { Feature } from "../session.js";
import type { Places } from "../places.js";

/** Only kinds of the protocol's first version, which every client knows. */
const SYMBOL_KINDS: Record<OutlineKind, SymbolKind> = {
  declaration: SymbolKind.Class,
  setting: SymbolKind.Property,
  section: SymbolKind.Namespace,
  template: SymbolKind.Interface,
  element: SymbolKind.Field,
  group: SymbolKind.Array,
  state: SymbolKind.Constant,
  segment: SymbolKind.Module,
  frame: SymbolKind.String,
  sequence: SymbolKind.Function,
  pattern: SymbolKind.Function,
  channel: SymbolKind.Enum,
  mode: SymbolKind.Constant,
  category: SymbolKind.Package,
  option: SymbolKind.Variable,
  entry: SymbolKind.Class,
  tone: SymbolKind.Constant,
};

const nestedSymbol = (item: OutlineItem, places: Places): DocumentSymbol => ({
  name: item.name,
  detail: item.detail,
  kind: SYMBOL_KINDS[item.kind],
  range: places.rangeOf(item.at),
  selectionRange: places.rangeOf(item.nameAt),
  children: item.children.map((child) => nestedSymbol(child, places)),
});

const flatSymbols = (items: readonly OutlineItem[], places: Places, containerName?: string): SymbolInformation[] =>
  items.flatMap(({ name, kind, at, children }) => [
    { name, kind: SYMBOL_KINDS[kind], location: places.locationOf(at), containerName },
    ...flatSymbols(children, places, name),
  ]);

export const symbols: Feature = {
  capabilities: { documentSymbolProvider: { label: "Photon 2" } },
  register(session) {
    session.onFile(DocumentSymbolRequest.type, (file) => {
      const { places, client } = session;
      const items = outlineOf(draftOf(file));
      return client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? items.map((item) => nestedSymbol(item, places))
        : flatSymbols(items, places);
    });
  },
};
