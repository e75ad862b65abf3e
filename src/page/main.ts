import type { PreviewData } from "../playback/preview-data.js";
import { followUpdates } from "./live.js";
import { PreviewPage } from "./preview-page.js";
import { followEditor } from "./webview.js";

const page = new PreviewPage(JSON.parse(document.getElementById("preview-data")?.textContent ?? "") as PreviewData);
followUpdates(page);
followEditor(page);
