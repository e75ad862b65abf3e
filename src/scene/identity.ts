// Numbers objects, so that a text can say which object it means.

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/** A number that stands for this object and no other, for a description. */
export function identityOf(object: object): number {
  if (!identities.has(object)) identities.set(object, ++lastIdentity);
  return identities.get(object) as number;
}
