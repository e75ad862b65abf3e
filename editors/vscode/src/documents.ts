import type { TextDocument } from "vscode";
import { ARCHIVE_SCHEME } from "../../../src/lsp/editor-protocol.js";

/** Extensions for Garry's Mod give Lua files the language "glua". */
export const LUA_LANGUAGES = ["lua", "glua"];

export const isLua = ({ languageId }: TextDocument): boolean => LUA_LANGUAGES.includes(languageId);

/** Whether a document is a Lua file on a disk or inside a .gma. */
export const isLuaFile = (document: TextDocument): boolean =>
  ["file", ARCHIVE_SCHEME].includes(document.uri.scheme) && isLua(document);

/** A guess that decides whether the preview button and the status are shown. The server decides what is checked. */
export const looksLikePhoton = (document: TextDocument): boolean =>
  isLuaFile(document) && (/\/photon-v2\//i.test(document.uri.path) || /\bPhoton2\b/.test(document.getText()));
