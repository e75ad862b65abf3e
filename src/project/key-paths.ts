// Names a place in a file by the keys around it, such as COMPONENT("bar").Segments.Front.Frames[]. The name holds no
// line and no position in a list, so it stays the same when code is moved or laid out anew.
import { memoized, withBudget } from "../base/budget.js";
import type { Source, Span } from "../base/source.js";
import { exactText, truncate } from "../base/decode.js";
import { argumentsOf, type Expression, isCall, type Statement, type TableNode } from "../syntax/ast.js";
import { parse } from "../syntax/parse.js";
import { withinLimits } from "./within-limits.js";

/** A range of code that adds `label` to the path of every place inside it. */
interface Region {
  range: readonly [number, number];
  label: string;
  inner: Region[];
}

/**
 * The value of a variable until it is reassigned. A later `.Name = ...` gives it a name, which labels all its regions.
 */
interface Owner {
  name: string;
  regions: { region: Region; keys: string }[];
}

/** The keys that identify an item of a list, the most distinctive first. */
const NAMING_KEYS = ["Name", "Category", "Option", "Variant", "Component", "Mode", "Model"];
const LONGEST_KEY = 80;
const LONGEST_PATH = 1000;

function literalOf(node: Expression | undefined): string | undefined {
  if (node?.type === "NumericLiteral") return String(node.value);
  if (node?.type !== "StringLiteral") return undefined;
  return `"${node.raw.replace(/^(?:["']|\[=*\[)|(?:["']|\]=*\])$/g, "").slice(0, LONGEST_KEY)}"`;
}

const dotted = (name: string): string => `.${name.slice(0, LONGEST_KEY)}`;

function indexed(key: Expression): string {
  const literal = literalOf(key) ?? (key.type === "Identifier" ? key.name.slice(0, LONGEST_KEY) : "?");
  return /^"[A-Za-z_]\w*"$/.test(literal) ? dotted(literal.slice(1, -1)) : `[${literal}]`;
}

function keyOf(field: TableNode["fields"][number]): string | undefined {
  if (field.type === "TableValue") return undefined;
  return field.type === "TableKeyString" ? dotted(field.key.name) : indexed(field.key);
}

/** The label of a list item: the value of a key such as Name, or else the item's first string. */
function itemName(item: Expression): string {
  if (item.type !== "TableConstructorExpression") return "";
  const values = new Map(item.fields.toReversed().map((field) => [keyOf(field), field.value]));
  const candidates = [...NAMING_KEYS.map(dotted), undefined].map((key) => values.get(key));
  return literalOf(candidates.find((value) => value?.type === "StringLiteral")) ?? "";
}

/** Splits an assignment's target into its variable and the keys that follow it. */
function targetOf(target: Expression): [variable: string, keys: string] {
  let [node, keys] = [target, ""];
  for (; node.type === "MemberExpression" || node.type === "IndexExpression"; node = node.base)
    keys = (node.type === "MemberExpression" ? dotted(node.identifier.name) : indexed(node.index)) + keys;
  return [node.type === "Identifier" ? node.name.slice(0, LONGEST_KEY) : "?", keys];
}

function regionsIn(node: Expression | undefined): Region[] {
  if (node?.type === "TableConstructorExpression")
    return node.fields.map((field) => ({
      range: field.range,
      label: keyOf(field) ?? `[${itemName(field.value)}]`,
      inner: regionsIn(field.value),
    }));
  if (node?.type === "FunctionDeclaration") return [{ range: node.range, label: "() ", inner: regionsOf(node.body) }];
  return node && isCall(node) ? argumentsOf(node).flatMap(regionsIn) : [];
}

function regionsOf(body: readonly Statement[]): Region[] {
  const regions: Region[] = [];
  const owners = new Map<string, Owner>();
  const assign = (range: Region["range"], target: Expression, values: Expression[]): void => {
    const [variable, keys] = targetOf(target);
    const owner = (keys === "" ? undefined : owners.get(variable)) ?? { name: "", regions: [] };
    owners.set(variable, owner);
    const region = { range, label: "", inner: values.flatMap(regionsIn) };
    regions.push(region);
    owner.regions.push({ region, keys });
    const name = owner.name === "" && keys === ".Name" ? literalOf(values[0]) : undefined;
    if (name) owner.name = `(${name})`;
    for (const assigned of name ? owner.regions : owner.regions.slice(-1))
      assigned.region.label = variable + owner.name + assigned.keys;
  };
  const walk = (statements: readonly Statement[]): void => {
    for (const statement of statements) {
      const { range } = statement;
      if (statement.type === "AssignmentStatement" || statement.type === "LocalStatement") {
        if (statement.variables[0]) assign(range, statement.variables[0], statement.init);
      } else if (statement.type === "FunctionDeclaration") {
        if (statement.identifier) assign(range, statement.identifier, [statement]);
      } else if (statement.type === "CallStatement") {
        const { expression } = statement;
        const [first] = argumentsOf(expression);
        const name = first ? (literalOf(first) ?? itemName(first)) : "";
        regions.push({ range, label: `${targetOf(expression.base).join("")}(${name})`, inner: regionsIn(expression) });
      } else if (statement.type === "ReturnStatement") {
        regions.push({ range, label: "return", inner: statement.arguments.flatMap(regionsIn) });
      } else if (statement.type === "IfStatement") {
        for (const clause of statement.clauses) walk(clause.body);
      } else if ("body" in statement) walk(statement.body);
    }
  };
  walk(body);
  return regions;
}

function parseRegions(source: Source): Region[] | undefined {
  const { body } = parse(source);
  return body && regionsOf(body);
}

const outlineOf = memoized((source: Source) => withinLimits(() => withBudget(() => parseRegions(source))));

/** Whether a file parses to its end, with repairs if necessary. */
export const isReadable = (source: Source): boolean => outlineOf(source) !== undefined;

/** The key path of a span. Baselines store these paths, so their spelling must not change. */
export function keyPathOf({ source, start, end }: Span): string {
  const holds = ({ range }: Region): boolean => range[0] <= start && end <= range[1];
  let path = "";
  for (let region = outlineOf(source)?.find(holds); region; region = region.inner.find(holds)) path += region.label;
  return exactText(truncate(path, LONGEST_PATH)).trimEnd();
}
