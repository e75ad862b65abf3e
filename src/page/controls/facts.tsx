// A table of names and values.
import { Fragment, type JSX } from "preact";

export type Fact = [name: string, value: string];

/** A fact with an empty value is left out. */
export function Facts({ id, facts }: { id: string; facts: Fact[] }): JSX.Element {
  const known = facts.filter(([, value]) => value !== "");
  return (
    <dl class="facts" id={id}>
      {known.map(([name, value], i) => (
        <Fragment key={i}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
