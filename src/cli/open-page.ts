// Opens a page in the user's browser.
import { printMessage } from "./output.js";

export async function openPage(url: string): Promise<void> {
  const { openInBrowser } = await import("../host/browser.js");
  if (!(await openInBrowser(url))) printMessage(`found no browser to start. Open ${url} yourself`);
}
