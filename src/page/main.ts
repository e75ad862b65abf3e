// The page's entry point: reads the embedded data, and connects to the host if there is one.
import type { PreviewData } from "../playback/preview-data.js";
import { followUpdates } from "./live.js";
import { startPage } from "./app.js";
import { followEditor } from "./webview.js";

const page = startPage(JSON.parse(document.getElementById("preview-data")?.textContent ?? "") as PreviewData);
followUpdates(page);
followEditor(page);
