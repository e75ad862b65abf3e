// Records how each field of a table constructor was written, because LuaJIT's layout of the table depends on that.
import type { Span } from "../base/source.js";
import { type Construction, FORM } from "./layout.js";
import type { Field, LuaTable } from "./table.js";
import type { Value } from "./values.js";

const isNamed = (form: string): boolean => form === FORM.name || form === FORM.constantName;

/** The keys of a plain constructor: one whose fields have values, and are new names or the next item of the list. */
export function plainKeys(forms: Iterable<string>, named: Iterable<Field>): Value[] {
  const names = [...named];
  let [index, name] = [0, 0];
  return Array.from(forms, (form) => (isNamed(form) ? names[name++]?.key : form === FORM.spread ? form : ++index));
}

export class ConstructorRecorder {
  private forms = "";
  private items = 0;
  /** The keys and values so far. They are recorded only once the constructor is not plain (see `plainKeys`). */
  private irregular: { keys: Value[]; values: Value[] } | undefined = undefined;

  constructor(private readonly table: LuaTable) {}

  /** Sets an item of the list. A nil before it leaves a hole. */
  item(form: string, key: number, value: Value, at: Span): void {
    if (this.irregular || value === undefined || key !== this.items + 1) {
      this.note(form, key, value);
      return this.table.setItem(key, value, at);
    }
    this.items++;
    this.forms += form;
    this.table.extendList({ key, value, at, keyAt: undefined });
  }

  /** Records a field that is about to be set. */
  note(form: string, key: Value, value: Value): void {
    if (!this.irregular) {
      const follows = isNamed(form) ? !this.table.field(key) : form === FORM.spread || key === ++this.items;
      if (!follows || value === undefined) {
        const keys = plainKeys(this.forms, this.table.namedFields());
        this.irregular = { keys, values: keys.slice() };
      }
    }
    this.forms += form;
    this.irregular?.keys.push(key);
    this.irregular?.values.push(value);
  }

  /** The recorded constructor. A plain one needs only its forms. */
  result(): Construction | string {
    const { forms } = this;
    return this.irregular ? { forms, ...this.irregular } : forms;
  }
}
