// `photonc edit` on the largest vehicle: the time from letting go of a drag to the written file and the checked scene.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { setTimeout } from "node:timers/promises";
import { largestVehicleIn, printUpdates, withServedPage } from "./updates.js";

export async function drags(bench) {
  const { addon, file } = largestVehicleIn(bench, "dragged") ?? {};
  if (!file) return;
  console.log(`\nThe end of a drag in ${basename(file)}, with the whole addon open`);
  await withServedPage(bench.photonc("edit", "--no-open", addon), async ({ url, next }) => {
    let last = JSON.parse(await next());
    const { assemblies } = last.data;
    while (last.hasMore) last = JSON.parse(await next());
    const assembly = assemblies.findIndex(({ mounts }) => basename(mounts[0]?.source.file ?? "") === basename(file));
    const mounts = assemblies[assembly].mounts.filter(({ entry, isVirtual, parent }) => entry && !isVirtual && !parent);
    await setTimeout(2000);

    let count = 0;
    // Each round moves another entry, so the median is that of a typical one.
    const drag = async () => {
      const { entry, position } = mounts[(7 * count++) % mounts.length];
      const edits = [{ kind: "place", entry, position: position.with(2, position[2] + count / 2) }];
      const { version } = last.editing.assemblies[assembly];
      const body = JSON.stringify({ type: "edit", assembly, selections: [], label: "Move", version, edits });
      const before = readFileSync(file);
      const response = await fetch(`${url}call`, { method: "POST", headers: { Origin: new URL(url).origin }, body });
      const { result } = await response.json();
      assert.ok(result.ok && !before.equals(readFileSync(file)), result.reason);
      const update = await next();
      last = JSON.parse(update);
      return update;
    };
    await printUpdates("to the written file and the checked scene", drag, bench);
  });
}
