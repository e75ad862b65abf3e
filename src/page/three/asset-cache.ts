// Keeps what was made from each of the page's assets for as long as the asset is in the page's data.

export class AssetCache<Asset, Made extends { dispose(): void }> {
  private assets: Readonly<Record<number, Asset>> = {};
  private readonly made = new Map<number, Made>();

  constructor(private readonly make: (asset: Asset) => Made) {}

  /** Made on first use. Undefined for an id that the data lacks. */
  get(id: number | undefined): Made | undefined {
    const asset = id === undefined ? undefined : this.assets[id];
    if (id === undefined || asset === undefined) return undefined;
    if (!this.made.has(id)) this.made.set(id, this.make(asset));
    return this.made.get(id);
  }

  /** Frees what was made from assets that are gone. An asset that stays is the same object in the new record. */
  setAssets(assets: Readonly<Record<number, Asset>>): void {
    for (const [id, made] of this.made) {
      if (assets[id] === this.assets[id]) continue;
      made.dispose();
      this.made.delete(id);
    }
    this.assets = { ...assets };
  }
}
