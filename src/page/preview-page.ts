// The whole page: it holds the view, and keeps the parts and the address in step with it.
import { PRESET_CHANNELS, TICKS_PER_SECOND } from "../photon/channels.js";
import { OFF } from "../photon/classes.js";
import { type MarkedLamp, withHighlights } from "../playback/lamp-marks.js";
import type { LampId } from "../playback/render-state.js";
import { AssemblyPlayer } from "../playback/assembly-player.js";
import type { Assembly } from "../playback/assembly.js";
import type { PreviewData } from "../playback/preview-data.js";
import type { PageProblem } from "../playback/updates.js";
import { LAST_SECOND, readAddress, writeAddress, writeAddressSoon } from "./address.js";
import { Chart } from "./chart.js";
import { fill, html, section, setText } from "./dom.js";
import { LampDetails } from "./lamp-details.js";
import { omissionItems } from "./notes.js";
import type { LampTest, Page } from "./page.js";
import { bodyGroupPickers, equipmentPickers, groupList, assemblyPicker, sequencePicker } from "./pickers.js";
import { Viewport } from "./viewport.js";
import { Switches } from "./switches.js";
import { tickAt, Transport } from "./transport.js";
import { pinnedLamp, pinOf, assemblyOf, programOf, settingsOf, soleProgram, type View } from "./view.js";

export class PreviewPage implements Page {
  onPin: Page["onPin"];
  private view = readAddress();
  private player: AssemblyPlayer;
  private pinned: LampId | undefined;
  private marked: MarkedLamp[] = [];
  private hostMarks: LampTest | undefined;
  private groupMarks: readonly number[] = [];

  private readonly title = html("h1");
  private readonly name = html("code");
  private readonly assemblies = html("div", { class: "assemblies" });
  private readonly pickers = html("div", { class: "choices" });
  private readonly omissions = html("div", { id: "omissions", tabindex: -1 });
  private readonly details = new LampDetails(() => this.pin(undefined, false));
  private readonly viewport = new Viewport({
    pick: (lamp) => this.pin(lamp, true),
    moved: (camera) => {
      this.view.camera = camera;
      if (typeof camera === "string") writeAddress(this.view);
      else writeAddressSoon(() => this.view);
    },
    showOmissions: () => {
      this.omissions.focus();
      this.omissions.scrollIntoView({ block: "start" });
    },
  });
  private readonly transport = new Transport({
    pass: (seconds) => this.seek((this.view.time + seconds) % LAST_SECOND),
    step: (ticks) => this.step(ticks),
    paused: () => writeAddress(this.view),
  });
  private readonly chart = new Chart({
    step: (ticks) => this.step(ticks),
    pin: (lamp, isChosen) => this.pin(lamp, isChosen),
  });
  private readonly switches = new Switches(
    (channel, mode) => this.switchModes([channel], mode),
    () => this.switchModes([...this.view.modes.keys()], OFF),
  );

  constructor(private data: PreviewData) {
    const notes = html("div", { class: "notes" }, this.details.element, this.omissions);
    const panels = html("div", { class: "panels" }, this.chart.element, this.switches.element, this.pickers, notes);
    document.body.append(
      html("header", {}, this.title, this.name, this.assemblies),
      html("main", {}, this.viewport.element, this.transport.element, panels),
    );
    this.player = this.newPlayer();
    this.viewport.load(data);
    this.showAll(this.view.camera);
    addEventListener("hashchange", () => {
      this.view = readAddress();
      this.transport.pause();
      this.change({}, () => this.showAll(this.view.camera));
    });
  }

  update(data: PreviewData): void {
    const [[name], hadAssembly] = [assemblyOf(this.data, this.view), this.data.assemblies.length > 0];
    this.data = data;
    // An assembly that is added ahead of the one on show must not replace it.
    if (hadAssembly && data.assemblies.length > 1) this.view.rig ??= name;
    const camera = this.viewport.load(data);
    const isSameAssembly = hadAssembly && assemblyOf(data, this.view)[0] === name;
    this.change({}, () => this.showAll((isSameAssembly && camera) || this.view.camera));
  }

  showProblems(problems: readonly PageProblem[]): void {
    this.viewport.showProblems(problems);
  }

  markLamps(lamps: LampTest): void {
    this.hostMarks = lamps;
    this.mark();
  }

  private get assembly(): Assembly {
    return this.player.selection.assembly;
  }

  private newPlayer(): AssemblyPlayer {
    const [, assembly] = assemblyOf(this.data, this.view);
    return new AssemblyPlayer(this.data, assembly, settingsOf(this.data, assembly, this.view));
  }

  /** Applies a change to the view. `show` redraws the panels that the change affects. */
  private change(changes: Partial<View>, show: () => void): void {
    this.view = { ...this.view, ...changes };
    this.player = this.newPlayer();
    show();
    writeAddress(this.view);
  }

  private showAll(camera: View["camera"]): void {
    const pick = (assembly: string): void => {
      const side = typeof this.view.camera === "string" ? this.view.camera : "corner";
      const fresh = { equipment: new Map(), bodyGroups: new Map(), alone: undefined, pin: undefined, time: 0 };
      this.change({ ...fresh, rig: assembly, camera: side }, () => this.showAssembly(side));
    };
    fill(this.assemblies, assemblyPicker(this.data, assemblyOf(this.data, this.view)[0], pick));
    this.showAssembly(camera);
  }

  private showAssembly(camera: View["camera"]): void {
    setText(this.title, this.assembly.title);
    setText(this.name, this.assembly.name === this.assembly.title ? "" : this.assembly.name);
    document.title = `${this.assembly.title} - photonc preview`;
    this.groupMarks = [];
    this.showPickers();
    this.showSelection();
    this.viewport.aim(camera);
  }

  private showPickers(): void {
    const { data, assembly } = this;
    const [program, settings] = [soleProgram(data, assembly), settingsOf(data, assembly, this.view)];
    const equip = (category: string, selection: string): void =>
      this.change({ equipment: this.view.equipment.set(category, selection) }, () => this.showSelection());
    const setBodyGroup = (group: string, option: number): void =>
      this.change({ bodyGroups: this.view.bodyGroups.set(group, option) }, () => this.showModes());
    const markGroup = (members: readonly number[]): void => {
      this.groupMarks = members;
      this.mark();
    };
    fill(
      this.pickers,
      equipmentPickers(assembly, settings, equip),
      program && [
        bodyGroupPickers(program, settings, setBodyGroup),
        sequencePicker(program, settings, (alone) => this.change({ alone, time: 0 }, () => this.showModes())),
        groupList(program, markGroup),
      ],
      section("Which way round", assembly.orientation === undefined ? [] : [html("p", {}, assembly.orientation)]),
    );
  }

  private showSelection(): void {
    const omissions = omissionItems(this.player.selection);
    fill(this.omissions, section("Not drawn", omissions.length > 0 ? [html("ul", {}, omissions)] : []));
    this.viewport.countOmissions(omissions.length);
    this.switches.build(this.player);
    this.chart.build(this.player);
    this.showModes();
  }

  private showModes(): void {
    this.transport.showRate(this.player.flashRate());
    this.switches.showModes(this.player.components);
    this.chart.restart(this.newPlayer());
    this.mark();
  }

  private switchModes(channels: string[], mode: string): void {
    const { modes, alone } = this.view;
    for (const channel of channels) {
      // Any other channel has to be told from one that was never set.
      if (mode === OFF && PRESET_CHANNELS.includes(channel)) modes.delete(channel);
      else modes.set(channel, mode);
    }
    this.change({ alone: undefined, time: 0 }, () => this.showModes());
    if (alone) this.showPickers();
  }

  private pin(lamp: LampId | undefined, isChosen: boolean): void {
    this.view.pin = lamp && pinOf(this.data, this.assembly, lamp);
    this.mark();
    writeAddressSoon(() => this.view);
    const source = lamp && programOf(this.data, this.assembly, lamp.mount)?.lights[lamp.light]?.sourceLine;
    if (!source || !isChosen) return;
    this.details.element.scrollIntoView({ block: "nearest" });
    this.onPin?.(source);
  }

  private mark(): void {
    const pinned = pinnedLamp(this.data, this.assembly, this.view);
    this.pinned = pinned && this.player.selection.mounts.includes(pinned.mount) ? pinned : undefined;
    this.marked = this.player.components.flatMap(({ mount, program }) => {
      const mounted = this.assembly.mounts[mount];
      return program.lights.flatMap((light, i) => {
        const highlight = mounted && this.hostMarks?.(light, mounted, this.assembly);
        return highlight || this.groupMarks.includes(light.index) ? { mount, light: i, highlight } : [];
      });
    });
    this.draw();
  }

  private step(ticks: number): void {
    this.transport.pause();
    const tick = Math.min(Math.max(tickAt(this.view.time) + ticks, 0), LAST_SECOND * TICKS_PER_SECOND - 1);
    if (tick / TICKS_PER_SECOND !== this.view.time) this.seek(tick / TICKS_PER_SECOND);
  }

  private seek(time: number): void {
    this.view.time = time;
    this.draw();
    writeAddressSoon(() => this.view);
  }

  private draw(): void {
    const { player, marked, pinned, view } = this;
    player.seek(view.time);
    this.transport.showTime(view.time);
    this.chart.draw(player, view.time, marked, pinned);
    this.details.draw(player, pinned);
    this.viewport.draw(() => withHighlights(player.renderState(), marked), pinned ? [pinned, ...marked] : marked);
  }
}
