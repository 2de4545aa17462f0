import type { Block, Body, Code, Statement } from "./code.js";

/** The body of a JS function of one argument, `data`, and the values to pass as that. */
export interface Source {
  readonly text: string;
  readonly data: readonly unknown[];
  /** Those of the values that are used as the names of properties. */
  readonly propertyNames: readonly unknown[];
}

/** Each named value takes a slot of the JS stack, so the rest are read from `data` in place. */
const MOST_NAMED_VALUES = 2000;

class Printer {
  readonly data: unknown[] = [];
  readonly declarations: string[] = [];
  readonly propertyNames: unknown[] = [];
  readonly #names = new Map<unknown, string>();

  body({ statements, result }: Body): string {
    return `${this.#block(statements)}return ${this.#code(result)};`;
  }

  #constant(value: unknown): string {
    if (value === null || typeof value === "boolean") return String(value);
    // Numbers are not shared: the text would then depend on which of them happen to be equal.
    const known = typeof value === "number" ? undefined : this.#names.get(value);
    if (known) return known;
    const position = this.data.push(value) - 1;
    if (position >= MOST_NAMED_VALUES) return `data[${position}]`;
    const name = `c${position}`;
    this.declarations.push(`const ${name} = data[${position}];\n`);
    this.#names.set(value, name);
    return name;
  }

  #key(code: Code): string {
    if (code.kind === "constant" && typeof code.value === "string")
      this.propertyNames.push(code.value);
    return this.#code(code);
  }

  #list(codes: readonly Code[]): string {
    return codes.map((code) => this.#code(code)).join(", ");
  }

  #code(code: Code): string {
    switch (code.kind) {
      case "variable":
        return `v${code.slot}`;
      case "constant":
        return this.#constant(code.value);
      case "count":
        return `(${Math.trunc(code.value)})`;
      case "binary":
        return `(${this.#code(code.left)} ${code.operator} ${this.#code(code.right)})`;
      case "bit":
        return `(!!${this.#code(code.test)} | 0)`;
      case "isNumber":
        return `(typeof ${this.#code(code.value)} === "number")`;
      case "choose":
        return `(${this.#code(code.test)} ? ${this.#code(code.yes)} : ${this.#code(code.no)})`;
      case "call":
        return `${this.#constant(code.callee)}(${this.#list(code.args)})`;
      case "member":
        return `${this.#code(code.object)}.${code.name}`;
      case "index":
        return `${this.#code(code.object)}[${this.#code(code.index)}]`;
      case "array":
        return `[${this.#list(code.items)}]`;
      case "copy":
        return `({ ...${this.#constant(code.template)} })`;
      case "newArray":
        return `new Array(${this.#code(code.length)})`;
      case "newMap":
        return "new Map()";
      case "newObject":
        return `({ [${this.#key(code.name)}]: ${this.#code(code.value)} })`;
      case "closure":
        return `((${this.#list(code.parameters)}) => {\n${this.body(code.body)}\n})`;
    }
  }

  #block(block: Block): string {
    return block.map((statement) => `${this.#statement(statement)}\n`).join("");
  }

  #statement(statement: Statement): string {
    switch (statement.kind) {
      case "declare":
        return `let ${this.#code(statement.target)} = ${this.#code(statement.value)};`;
      case "assign":
        return `${this.#code(statement.target)} = ${this.#code(statement.value)};`;
      case "run":
        return `${this.#code(statement.value)};`;
      case "push":
        return `${this.#code(statement.array)}.push(${this.#code(statement.value)});`;
      case "set":
        return `${this.#code(statement.target)}.set(${this.#list([statement.key, statement.value])});`;
      case "store":
      case "draft": {
        const { target, key, value } = statement;
        return `${this.#code(target)}[${this.#key(key)}] = ${this.#code(value)};`;
      }
      case "if": {
        const text = `if (${this.#code(statement.test)}) {\n${this.#block(statement.yes)}}`;
        return statement.no.length > 0 ? `${text} else {\n${this.#block(statement.no)}}` : text;
      }
      case "loop": {
        const i = this.#code(statement.counter);
        const range = `let ${i} = ${this.#code(statement.from)}; ${i} < ${this.#code(statement.to)}`;
        return `for (${range}; ${i}++) {\n${this.#block(statement.body)}}`;
      }
      case "labelled":
        return `b${statement.label}: {\n${this.#block(statement.body)}}`;
      case "leave":
        return `break b${statement.label};`;
    }
  }
}

export function print(body: Body): Source {
  const printer = new Printer();
  const text = printer.body(body);
  const { declarations, data, propertyNames } = printer;
  return { text: `"use strict";\n${declarations.join("")}${text}`, data, propertyNames };
}
