// Builds elements. Everything from a component file goes in as text or as an attribute's value, never as markup.

type Attributes = Record<string, string | number | boolean | undefined>;
type Child = Node | string | undefined | false;

export function set<Made extends Element>(element: Made, attributes: Attributes): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) element.removeAttribute(name);
    else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
  }
  return element;
}

const present = (children: (Child | Child[])[]): (Node | string)[] => children.flat().flatMap((child) => child || []);

/** Replaces what an element holds. */
export function fill<Made extends Element>(element: Made, ...children: (Child | Child[])[]): Made {
  const fragment = document.createDocumentFragment();
  for (const child of present(children)) fragment.append(child);
  element.replaceChildren(fragment);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Child | Child[])[]
): HTMLElementTagNameMap[Tag] {
  return set(fill(document.createElement(tag), ...children), attributes);
}

/** A titled section, or nothing when it would be empty. */
export function section(title: string, parts: Node[]): HTMLElement | false {
  return parts.length > 0 && html("section", {}, html("h2", {}, title), parts);
}

export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function button(label: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const made = html("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", onClick);
  return made;
}

/** A labelled list to choose from. */
export function choice(
  label: string,
  options: Node[],
  onChange: (value: string) => void,
): { field: HTMLElement; select: HTMLSelectElement } {
  const select = html("select", { "aria-label": label }, options);
  select.addEventListener("change", () => onChange(select.value));
  return { field: html("label", { class: "field" }, html("span", {}, label), select), select };
}

/** The index that a navigation key moves to in a list. Undefined for any other key. */
export function placeAfter(key: string, place: number, count: number): number | undefined {
  const moves = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1, Home: -count, End: count };
  const move = new Map(Object.entries(moves)).get(key);
  return move === undefined ? undefined : Math.min(Math.max(place + move, 0), count - 1);
}

/** `handle` says whether it took the key. Keys with Alt or Ctrl stay the browser's. */
export function onKey(element: HTMLElement, handle: (key: string) => boolean): void {
  element.addEventListener("keydown", (event) => {
    if (!event.altKey && !event.ctrlKey && !event.metaKey && handle(event.key)) event.preventDefault();
  });
}
