import {
  binary,
  constant,
  count,
  type Block,
  type Body,
  type Code,
  type Statement,
  type Variable,
} from "./code.js";

/** An object that gains more fields than this, one by one, becomes a slower hash table. */
const MOST_ADDED_FIELDS = 12;

function isCountOrDraft(statement: Statement): boolean {
  if (statement.kind === "draft") return statement.value.kind === "variable";
  if (statement.kind !== "assign") return false;
  const { target, value } = statement;
  if (value.kind !== "binary" || value.operator !== "+" || value.left !== target) return false;
  return value.right.kind === "count" && value.right.value === 1;
}

/** Collects the statements of one function. Callbacks run at once, and fill the nested block. */
export class CodeBuilder {
  /** Whether some loop may be long however small the input is. */
  hasUnboundedLoop = false;
  #statements: Statement[] = [];
  #slots = 0;
  #labels = 0;

  /** A new variable that later statements may assign. */
  variable(value: Code): Variable {
    const target = this.#newVariable();
    this.#statements.push({ kind: "declare", target, value });
    return target;
  }

  /** Evaluates code here, once, so that the result can be used many times. */
  hold(value: Code): Code {
    const settled =
      value.kind === "variable" || value.kind === "constant" || value.kind === "count";
    return settled ? value : this.variable(value);
  }

  assign(target: Variable, value: Code): void {
    this.#statements.push({ kind: "assign", target, value });
  }

  increment(target: Variable): void {
    this.assign(target, binary(target, "+", count(1)));
  }

  run(value: Code): void {
    this.#statements.push({ kind: "run", value });
  }

  push(array: Code, value: Code): void {
    this.#statements.push({ kind: "push", array, value });
  }

  set(map: Code, key: Code, value: Code): void {
    this.#statements.push({ kind: "set", target: map, key, value });
  }

  /** `target[key] = value` */
  store(target: Code, key: Code, value: Code): void {
    this.#statements.push({ kind: "store", target, key, value });
  }

  /** Adds a value to the first `length` slots of a buffer, whose other slots mean nothing. */
  append(buffer: Code, length: Variable, value: Code): void {
    this.#statements.push({ kind: "draft", target: buffer, key: length, value });
    this.increment(length);
  }

  /**
   * A plain object. It starts as a literal where it can, since the JS engine learns that a literal's
   * objects are kept, and spares them two copies. A store to a name such as "__proto__" needs a
   * template, which has the name already.
   */
  object(entries: readonly (readonly [name: string, value: Code])[]): Code {
    const [first, ...others] = entries;
    const grows =
      first &&
      others.length < MOST_ADDED_FIELDS &&
      !others.some(([name]) => name in Object.prototype);
    const object = this.variable(
      grows ?
        { kind: "newObject", name: constant(first[0]), value: first[1] }
      : { kind: "copy", template: Object.fromEntries(entries.map(([name]) => [name, null])) },
    );
    for (const [name, value] of grows ? others : entries) this.store(object, constant(name), value);
    return object;
  }

  if(test: Code, yes: () => void, no?: () => void): void {
    if (test.kind === "constant") {
      (test.value ? yes : no)?.();
      return;
    }
    const branches = { yes: this.#nested(yes), no: no ? this.#nested(no) : [] };
    if (branches.no.length > 0 || !branches.yes.every(isCountOrDraft)) {
      this.#statements.push({ kind: "if", test, ...branches });
      return;
    }
    // A filter's test is hard for the processor to predict, so its counts add 0 or 1 with no jump.
    const step = this.variable({ kind: "bit", test });
    for (const statement of branches.yes) {
      if (statement.kind === "assign")
        this.assign(statement.target, binary(statement.target, "+", step));
      else this.#statements.push(statement);
    }
  }

  /** Counts from `from` up to, but not including, `to`. */
  loop(from: Code, to: Code, body: (counter: Code) => void): void {
    this.hasUnboundedLoop = true;
    this.boundedLoop(from, to, body);
  }

  /** A loop that is no longer than the input, or than a loop that came before it. */
  boundedLoop(from: Code, to: Code, body: (counter: Code) => void): void {
    const end = this.hold(to);
    const counter = this.#newVariable();
    const block = this.#nested(() => body(counter));
    this.#statements.push({ kind: "loop", counter, from, to: end, body: block });
  }

  /** A block that `leave` jumps to the end of. It keeps a long run of checks flat. */
  block(body: (leave: () => void) => void): void {
    const label = this.#labels++;
    const leave = (): void => void this.#statements.push({ kind: "leave", label });
    const block = this.#nested(() => body(leave));
    this.#statements.push({ kind: "labelled", label, body: block });
  }

  /** A callback for a host function, such as a sort's comparator. It must not call itself. */
  closure(arity: number, body: (parameters: readonly Code[]) => Code): Code {
    const parameters = Array.from({ length: arity }, () => this.#newVariable());
    return { kind: "closure", parameters, body: this.body(() => body(parameters)) };
  }

  body(build: () => Code): Body {
    const outer = this.#statements;
    this.#statements = [];
    const result = build();
    const statements = this.#statements;
    this.#statements = outer;
    return { statements, result };
  }

  #nested(build: () => void): Block {
    const outer = this.#statements;
    const inner: Statement[] = (this.#statements = []);
    build();
    this.#statements = outer;
    return inner;
  }

  #newVariable(): Variable {
    return { kind: "variable", slot: this.#slots++ };
  }
}
