import type { Block, Body, Code, Operator, Statement } from "./code.js";

// Each node becomes a closure over the values of the variables. Operands are typed as the
// operation needs them: the code that was emitted is what guarantees it.

type Slots = unknown[];
type Evaluate<Value = unknown> = (slots: Slots) => Value;
/** Gives the label of a block that is being left, or nothing. */
type Execute = (slots: Slots) => number | void;

const OPERATIONS: Record<Operator, (a: Evaluate<number>, b: Evaluate<number>) => Evaluate> = {
  "+": (a, b) => (slots) => a(slots) + b(slots),
  "-": (a, b) => (slots) => a(slots) - b(slots),
  "*": (a, b) => (slots) => a(slots) * b(slots),
  "/": (a, b) => (slots) => a(slots) / b(slots),
  "%": (a, b) => (slots) => a(slots) % b(slots),
  "<": (a, b) => (slots) => a(slots) < b(slots),
  "<=": (a, b) => (slots) => a(slots) <= b(slots),
  ">": (a, b) => (slots) => a(slots) > b(slots),
  ">=": (a, b) => (slots) => a(slots) >= b(slots),
  "===": (a, b) => (slots) => a(slots) === b(slots),
  "!==": (a, b) => (slots) => a(slots) !== b(slots),
  "&&": (a, b) => (slots) => a(slots) && b(slots),
  "||": (a, b) => (slots) => a(slots) || b(slots),
};

function operand<Value>(code: Code): Evaluate<Value> {
  return evaluator(code) as Evaluate<Value>;
}

function listEvaluator(codes: readonly Code[]): Evaluate<unknown[]> {
  const items = codes.map(evaluator);
  return (slots) => items.map((item) => item(slots));
}

/** Most calls have one or two arguments, which need no list. */
function callEvaluator(code: Extract<Code, { kind: "call" }>): Evaluate {
  const callee = code.callee as (...args: unknown[]) => unknown;
  const args = code.args.map(evaluator);
  const [first, second] = args;
  if (args.length === 1) return (slots) => callee(first(slots));
  if (args.length === 2) return (slots) => callee(first(slots), second(slots));
  return (slots) => callee(...args.map((arg) => arg(slots)));
}

function evaluator(code: Code): Evaluate {
  switch (code.kind) {
    case "variable": {
      const { slot } = code;
      return (slots) => slots[slot];
    }
    case "constant":
    case "count": {
      const { value } = code;
      return () => value;
    }
    case "binary":
      return OPERATIONS[code.operator](operand(code.left), operand(code.right));
    case "bit": {
      const test = evaluator(code.test);
      return (slots) => (test(slots) ? 1 : 0);
    }
    case "isNumber": {
      const value = evaluator(code.value);
      return (slots) => typeof value(slots) === "number";
    }
    case "choose": {
      const [test, yes, no] = [code.test, code.yes, code.no].map(evaluator);
      return (slots) => (test(slots) ? yes(slots) : no(slots));
    }
    case "call":
      return callEvaluator(code);
    case "member": {
      const object = operand<Record<string, unknown>>(code.object);
      return (slots) => object(slots)[code.name];
    }
    case "index": {
      const object = operand<unknown[]>(code.object);
      const position = operand<number>(code.index);
      return (slots) => object(slots)[position(slots)];
    }
    case "array":
      return listEvaluator(code.items);
    case "copy":
      return () => ({ ...code.template });
    case "newArray": {
      const length = operand<number>(code.length);
      return (slots) => new Array(length(slots));
    }
    case "newMap":
      return () => new Map();
    case "newObject": {
      const name = operand<string>(code.name);
      const value = evaluator(code.value);
      return (slots) => ({ [name(slots)]: value(slots) });
    }
    case "closure": {
      const body = bodyEvaluator(code.body);
      return (slots) =>
        (...args: unknown[]) => {
          code.parameters.forEach(({ slot }, i) => (slots[slot] = args[i]));
          return body(slots);
        };
    }
  }
}

function loopExecutor(loop: Extract<Statement, { kind: "loop" }>): Execute {
  const [from, to] = [loop.from, loop.to].map(operand<number>);
  const body = blockExecutor(loop.body);
  return (slots) => {
    for (let i = from(slots); i < to(slots); i++) {
      slots[loop.counter.slot] = i;
      const leaving = body(slots);
      if (leaving !== undefined) return leaving;
    }
    return undefined;
  };
}

function executor(statement: Statement): Execute {
  switch (statement.kind) {
    case "declare":
    case "assign": {
      const value = evaluator(statement.value);
      const { slot } = statement.target;
      return (slots) => void (slots[slot] = value(slots));
    }
    case "run": {
      const value = evaluator(statement.value);
      return (slots) => void value(slots);
    }
    case "push": {
      const array = operand<unknown[]>(statement.array);
      const value = evaluator(statement.value);
      return (slots) => void array(slots).push(value(slots));
    }
    case "set": {
      const map = operand<Map<unknown, unknown>>(statement.target);
      const [key, value] = [statement.key, statement.value].map(evaluator);
      return (slots) => void map(slots).set(key(slots), value(slots));
    }
    case "store":
    case "draft": {
      const target = operand<Record<string, unknown>>(statement.target);
      const key = operand<string>(statement.key);
      const value = evaluator(statement.value);
      return (slots) => void (target(slots)[key(slots)] = value(slots));
    }
    case "if": {
      const test = evaluator(statement.test);
      const [yes, no] = [statement.yes, statement.no].map(blockExecutor);
      return (slots) => (test(slots) ? yes(slots) : no(slots));
    }
    case "loop":
      return loopExecutor(statement);
    case "labelled": {
      const body = blockExecutor(statement.body);
      return (slots) => {
        const leaving = body(slots);
        return leaving === statement.label ? undefined : leaving;
      };
    }
    case "leave":
      return () => statement.label;
  }
}

function blockExecutor(block: Block): Execute {
  if (block.length === 1) return executor(block[0]);
  const statements = block.map(executor);
  return (slots) => {
    for (let i = 0; i < statements.length; i++) {
      const leaving = statements[i](slots);
      if (leaving !== undefined) return leaving;
    }
    return undefined;
  };
}

function bodyEvaluator(body: Body): Evaluate {
  const run = blockExecutor(body.statements);
  const result = evaluator(body.result);
  return (slots) => {
    run(slots);
    return result(slots);
  };
}

/** Code as a function, made with no `new Function`. */
export function interpreted(body: Body): () => unknown {
  const evaluate = bodyEvaluator(body);
  return () => evaluate([]);
}
