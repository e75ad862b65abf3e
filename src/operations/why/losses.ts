// Explains why a binding (the sequence that a mode plays on a segment) lost an element to another binding.
import { PASS } from "../../photon/classes.js";
import type { OfferedBinding } from "../../playback/player.js";
import type { WhyLoss } from "./types.js";
import { type BoundClaim, namesOf, writtenBinding } from "./steps.js";
import { quoted, type WhySubject } from "./subject.js";

type LossReason = [kind: WhyLoss["kind"], message: string];

function lossOf(subject: WhySubject, binding: OfferedBinding, [kind, message]: LossReason): WhyLoss {
  return { ...namesOf(subject, binding), kind, message, ...binding.source };
}

/** For a binding whose segment plays for another channel's binding, `holder`. */
export function segmentLoss(subject: WhySubject, binding: OfferedBinding, holder: OfferedBinding): WhyLoss {
  const [low, high] = [binding.priorityInSegment, holder.priorityInSegment];
  const start = `a segment plays for one channel at a time, and ${holder.channel}`;
  if (low === high)
    return lossOf(subject, binding, ["chance", `${start} has the same priority, ${low}. In the game, either may win`]);
  return lossOf(subject, binding, ["other-channel", `${start} has the higher priority, ${high} against ${low}`]);
}

/** The lowest and highest Order that a binding can get. Photon 2 numbers those without one in Lua's `pairs` order. */
function possibleOrders({ mode, binding }: ReturnType<typeof writtenBinding>): number[] {
  if (binding?.hasOrder) return [binding.order];
  const orders = mode?.bindings.flatMap(({ hasOrder, order }) => (hasOrder ? [] : order)) ?? [];
  return [orders[0] ?? 0, orders.at(-1) ?? 0];
}

function lossReason(subject: WhySubject, loser: OfferedBinding, winner: OfferedBinding): LossReason {
  const [losing, winning] = [writtenBinding(subject, loser), writtenBinding(subject, winner)];
  const [low, high] = [losing.channel?.priority ?? 0, winning.channel?.priority ?? 0];
  const rival = `the segment ${quoted(namesOf(subject, winner).segment)}`;
  const eitherMayWin = "In the game, either may win";
  if (loser.rank !== winner.rank && high > low)
    return ["priority", `${winner.channel} has the higher priority, ${high} against ${low}`];
  const isUnordered = !losing.binding?.hasOrder || !winning.binding?.hasOrder;
  const mayReverse = possibleOrders(losing).some((mine) => possibleOrders(winning).some((theirs) => mine >= theirs));
  if (low === high && isUnordered && mayReverse)
    return ["chance", `no Order decides between it and ${rival}. ${eitherMayWin}, so give each an Order`];
  if (loser.rank === winner.rank)
    return ["chance", `it ties with ${rival}. ${eitherMayWin}, so give one a higher Order`];
  return ["order", `${rival} has the higher Order, ${winner.order} against ${loser.order}`];
}

/** For a binding that plays but loses. If nothing wins, the cause is PASS or an unmet body group. */
export function claimLoss(
  subject: WhySubject,
  { binding, state }: BoundClaim,
  winner: BoundClaim | undefined,
): WhyLoss {
  const reason: LossReason =
    state === PASS
      ? ["pass", "PASS leaves the element to the other segments"]
      : winner
        ? lossReason(subject, binding, winner.binding)
        : ["body-group", "the element's RequiredBodyGroups are not met"];
  return { ...lossOf(subject, binding, reason), state };
}
