// Explains the errors of Node's file operations in plain words.
import { getSystemErrorMap } from "node:util";

const REASONS: Record<string, string> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "another program has it open",
  ENOENT: "it does not exist",
  ELOOP: "it is a link that leads round in a circle",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a file is in the way",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk is full",
  EFBIG: "the file would be larger than the system allows",
  EROFS: "the disk is read-only",
  ENAMETOOLONG: "its name is too long",
};

export const codeOf = (error: unknown): string | undefined =>
  error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;

/** Why a file operation failed. Node's own message holds the path, which must not reach a shared page. */
export function reasonOf(error: unknown): string {
  const known = REASONS[codeOf(error) ?? ""];
  if (known !== undefined || !(error instanceof Error)) return known ?? String(error);
  const errno = "errno" in error && typeof error.errno === "number" ? error.errno : 0;
  return getSystemErrorMap().get(errno)?.[1] ?? error.message;
}
