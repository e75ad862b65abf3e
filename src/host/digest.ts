// A hash of some content, for telling whether it has changed.
import { createHash } from "node:crypto";

export const digest = (content: string | Uint8Array): string => createHash("sha1").update(content).digest("hex");
