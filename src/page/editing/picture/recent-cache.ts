// A cache whose entries are dropped once the page's data has changed twice without their being used.
import { data } from "../../state.js";

export class RecentCache<Value> {
  private current = new Map<string, Value>();
  private previous = new Map<string, Value>();
  private seen: object | undefined;

  get(key: string, make: () => Value): Value {
    if (this.seen !== data.peek())
      [this.seen, this.previous, this.current] = [data.peek(), this.current, new Map<string, Value>()];
    const value = this.current.get(key) ?? this.previous.get(key) ?? make();
    this.current.set(key, value);
    return value;
  }
}
