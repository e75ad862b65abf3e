// A list of a page's data that stores equal items once, and has a size limit.

const MEGABYTE = 1024 * 1024;

export class Pool<Item> {
  readonly items: Item[] = [];
  private readonly positions = new Map<string, number>();
  private size = 0;

  /** `contents` names the items in messages. `textOf` serialises an item, to compare and to measure it. */
  constructor(
    private readonly contents: string,
    private readonly megabytes: number,
    private readonly textOf: (item: Item) => string,
  ) {}

  /** The message for an item that did not fit. */
  get refusal(): string {
    return `A page holds at most ${this.megabytes} MB of ${this.contents}. Preview fewer files at once.`;
  }

  /** Returns the item's index, or undefined when the pool is full. */
  add(item: Item): number | undefined {
    const text = this.textOf(item);
    if (!this.positions.has(text) && this.size + text.length <= this.megabytes * MEGABYTE) {
      this.size += text.length;
      this.positions.set(text, this.items.push(item) - 1);
    }
    return this.positions.get(text);
  }
}
