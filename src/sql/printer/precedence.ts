/** How tightly each form of expression binds, from the loosest. */
export const LEVEL = {
  lambda: 0,
  or: 1,
  and: 2,
  not: 3,
  test: 4,
  bits: 5,
  sum: 6,
  product: 7,
  sign: 8,
  atom: 9,
} as const;

export interface Printed {
  readonly text: string;
  readonly level: number;
  /** Set on `value AS name`, whose name only some places keep. */
  readonly alias?: string;
}

export function atom(text: string): Printed {
  return { text, level: LEVEL.atom };
}

/** The text, in brackets unless it binds at least as tightly as `level`. */
export function atLevel(level: number, printed: Printed): string {
  return printed.level >= level ? printed.text : `(${printed.text})`;
}

/** The text as one side of a comparison or a test such as IN. */
export function tested(printed: Printed): string {
  return atLevel(LEVEL.sum, printed);
}

export function withAlias({ text, alias }: Printed): string {
  return alias === undefined ? text : `${text} AS ${alias}`;
}
