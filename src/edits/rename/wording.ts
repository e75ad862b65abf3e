// Phrases that the refusals of a rename share.
import { lineOf, type Span } from "../../base/source.js";
import { quote } from "../../base/text.js";
import { basename } from "../../files/paths.js";
import type { NameKind, RawOccurrence } from "../../resolver/names/occurrence.js";

export const nounOf = (kind: NameKind): string => (kind === "entry" ? "named entry" : kind);

export const described = ({ kind, name }: RawOccurrence): string => `the ${nounOf(kind)} ${quote(name)}`;

export const lineAndFile = (at: Span): string => `line ${lineOf(at)} of ${basename(at.source.path)}`;
