// Files as an editor has them open.
import { readFileSync } from "node:fs";
import { NODE_HOST } from "../../src/host/node-host.js";
import { OpenFile } from "../../src/ide/open-file.js";
import { Workspace } from "../../src/project/workspace.js";
import { folder } from "./files.js";

const CURSOR = "‸";

export function openFile(workspace, members, path) {
  const { analysis, project } = workspace.resultOf(members.find(({ found }) => found.path === path));
  return new OpenFile(analysis, project, workspace, members);
}

/** Opens the file that holds ‸, or else the first. `offset` is where the mark stood. */
export async function opened(files, options = {}) {
  const marked = Object.keys(files).find((name) => typeof files[name] === "string" && files[name].includes(CURSOR));
  const name = marked ?? Object.keys(files)[0];
  const root = folder({ ...files, [name]: files[name].replace(CURSOR, "") });
  const workspace = new Workspace(NODE_HOST, { cwd: root, ...options }, { repeats: true });
  const file = openFile(workspace, await workspace.projectFiles(), workspace.resolve(name));
  const offset = marked ? Buffer.byteLength(files[name].slice(0, files[name].indexOf(CURSOR))) : 0;
  return { file, offset, root, workspace };
}

export const textAt = ({ source, start, end }) => readFileSync(source.path).subarray(start, end).toString();
