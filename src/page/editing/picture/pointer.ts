// Turns the presses and moves of a mouse, a pen or a finger into hovering and dragging. What it leaves goes to the camera.
import { Vector2 } from "three";
import { assembly } from "../../state.js";
import type { Stage } from "../../three/overlay.js";
import { type Move, startMove } from "../moves.js";
import { hovered, isEditing, isMovable, select, selected, toggleSelected } from "../state.js";
import type { Drag } from "./drag.js";
import type { Handles } from "./handles.js";
import { mountAt } from "./pick-mount.js";
import { startSlide } from "./slide.js";

/** In pixels: how far a press may miss a small part, and how far it must move to be a drag. */
const TOLERANCE = { fine: { miss: 9, drag: 3 }, touch: { miss: 20, drag: 7 } };

const toleranceOf = ({ pointerType }: PointerEvent): typeof TOLERANCE.fine =>
  TOLERANCE[pointerType === "touch" ? "touch" : "fine"];

const isAdding = ({ ctrlKey, metaKey, shiftKey }: PointerEvent): boolean => ctrlKey || metaKey || shiftKey;

/** A press on a handle or on a selected part. */
interface Press {
  pointerId: number;
  pixel: Vector2;
  /** Undefined for a handle. */
  mount: number | undefined;
  /** Set once the pointer has moved far enough. */
  dragging?: { move: Move; drag: Drag | undefined };
}

export class PointerInput {
  private press: Press | undefined;
  private readonly canvas: HTMLCanvasElement;

  constructor(
    private readonly stage: Stage,
    private readonly handles: Handles,
  ) {
    const canvas = (this.canvas = stage.renderer.domElement);
    // Listeners of the capture phase run before those of the camera's controls, and can keep an event from them.
    canvas.addEventListener("pointerdown", (event) => this.onDown(event), { capture: true });
    canvas.addEventListener("pointermove", (event) => this.onMove(event));
    canvas.addEventListener("pointerup", (event) => this.onUp(event));
    canvas.addEventListener(
      "lostpointercapture",
      ({ pointerId }) => pointerId === this.press?.pointerId && this.cancel(),
    );
    canvas.addEventListener("pointerleave", () => this.press ?? this.hover(undefined));
    window.addEventListener("keydown", (event) => this.onKey(event), { capture: true });
    // A drag knows its mounts by their indexes, which mean others once the list has changed.
    let names = "";
    assembly.subscribe(({ name, mounts }) => {
      const before = names;
      names = [name, ...mounts.map((mount) => mount.name)].join();
      if (names !== before) this.cancel();
    });
  }

  get isDragging(): boolean {
    return this.press?.dragging !== undefined;
  }

  /** Selects what a click is on. Returns false when that is no equipment. */
  click(event: PointerEvent): boolean {
    const mount = mountAt(this.stage, this.pixelOf(event), toleranceOf(event).miss);
    if (!isAdding(event)) select(mount === undefined ? [] : [mount]);
    else if (mount !== undefined) toggleSelected(mount);
    return mount !== undefined;
  }

  private pixelOf({ clientX, clientY }: PointerEvent): Vector2 {
    const { left, top } = this.canvas.getBoundingClientRect();
    return new Vector2(clientX - left, clientY - top);
  }

  /** Highlights what the pointer is over. Returns what a press there would drag. */
  private hover(event: PointerEvent | undefined): Pick<Press, "mount"> | undefined {
    const pixel = event && this.pixelOf(event);
    const handle = this.handles.hover(event && isAdding(event) ? undefined : pixel);
    const under = event && pixel && !handle ? mountAt(this.stage, pixel, toleranceOf(event).miss) : undefined;
    const mount = handle === "centre" ? selected.value.findLast(isMovable) : under;
    const isDraggable = handle ?? (mount !== undefined && selected.value.includes(mount) && isMovable(mount));
    hovered.value = event?.pointerType === "touch" ? undefined : mount;
    this.canvas.style.cursor = isDraggable ? "move" : mount === undefined ? "" : "pointer";
    return isDraggable ? { mount } : undefined;
  }

  /** Only a selected part is dragged, so that turning the camera never changes the file by accident. */
  private onDown(event: PointerEvent): void {
    if (this.press) return event.stopImmediatePropagation();
    const target = isEditing.value && event.isPrimary && event.button === 0 && this.hover(event);
    if (!target) return;
    event.stopImmediatePropagation();
    this.canvas.setPointerCapture(event.pointerId);
    this.press = { ...target, pointerId: event.pointerId, pixel: this.pixelOf(event) };
  }

  private onMove(event: PointerEvent): void {
    const { press, stage, handles } = this;
    if (!press) return void (isEditing.value && this.hover(event.buttons === 0 ? event : undefined));
    const pixel = this.pixelOf(event);
    if (event.pointerId !== press.pointerId) return;
    if (!press.dragging && pixel.distanceTo(press.pixel) > toleranceOf(event).drag) {
      const move = startMove();
      const { mount } = press;
      press.dragging = {
        move,
        drag: mount === undefined ? handles.start(move, press.pixel) : startSlide(stage, move, mount, press.pixel),
      };
    }
    press.dragging?.drag?.(pixel);
  }

  private onUp(event: PointerEvent): void {
    if (event.pointerId !== this.press?.pointerId) return;
    const { dragging, mount, pixel } = this.press;
    this.release();
    if (dragging) void dragging.move.finish();
    // A click on a handle reaches a part that lies under it, but does not clear the selection.
    else if (mount !== undefined || mountAt(this.stage, pixel, 0) !== undefined) this.click(event);
  }

  /** No key acts during a drag but Escape, which cancels it. */
  private onKey(event: KeyboardEvent): void {
    if (!this.isDragging) return;
    event.stopImmediatePropagation();
    event.preventDefault();
    if (event.key === "Escape") this.cancel();
  }

  private cancel(): void {
    this.press?.dragging?.move.cancel();
    if (this.press) this.release();
  }

  private release(): void {
    this.press = undefined;
    this.handles.end();
  }
}
