// The page's layout. A new panel or toolbar button is a line here and a file in panels/.
import { effect } from "@preact/signals";
import { type JSX, render } from "preact";
import type { PreviewData } from "../playback/preview-data.js";
import { startClock } from "./clock.js";
import { startAddress } from "./link.js";
import { hostListeners, hostMarks } from "./marks.js";
import type { Page } from "./page.js";
import { Channels } from "./panels/channels.js";
import { Chart } from "./panels/chart.js";
import { BodyGroups, Groups, Orientation, SingleSequence } from "./panels/component.js";
import { Equipment } from "./panels/equipment.js";
import { Inspector } from "./panels/inspector.js";
import { Materials } from "./panels/materials.js";
import { Missing, MissingButton } from "./panels/missing.js";
import { Notices, ProblemsButton } from "./panels/notices.js";
import { AssemblyPicker, Title } from "./panels/title.js";
import { Transport } from "./panels/transport.js";
import { Viewport } from "./panels/viewport.js";
import { startSound } from "./sound.js";
import { assembly, problems, showData } from "./state.js";

function App(): JSX.Element {
  return (
    <>
      <header>
        <Title />
        <div class="toolbar">
          <ProblemsButton />
          <MissingButton />
          <AssemblyPicker />
        </div>
      </header>
      <main>
        <Notices />
        <Viewport />
        <Transport />
        <div class="panels">
          <Inspector />
          <Chart />
          <div class="sidebar left" />
          <div class="sidebar right">
            <Channels />
            <Equipment />
            <BodyGroups />
            <SingleSequence />
            <Groups />
            <Materials />
            <Orientation />
            <Missing />
          </div>
        </div>
      </main>
    </>
  );
}

/** Builds the page in the document's body, and returns what its host can ask of it. */
export function startPage(data: PreviewData): Page {
  showData(data);
  startAddress();
  startClock();
  startSound();
  effect(() => void (document.title = `${assembly.value.title} - photonc preview`));
  render(<App />, document.body.appendChild(Object.assign(document.createElement("div"), { className: "app" })));
  return Object.assign(hostListeners, {
    update: showData,
    showProblems: (all) => void (problems.value = all),
    markLamps: (test) => void (hostMarks.value = test),
  } satisfies Omit<Page, "onPin">);
}
