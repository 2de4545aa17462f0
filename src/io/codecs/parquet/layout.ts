// A Parquet schema as the arrays, maps and structs that it stands for, in old layouts as in new.

import type { ConvertedType, LogicalType, ParquetType, SchemaElement } from "hyparquet";
import { checkNesting } from "../../../common/errors/limits.js";

export type Annotation = LogicalType | { readonly type: "MAP_KEY_VALUE" };

interface Levels {
  /** The definition level from which on the value is not null. */
  readonly definition: number;
  /** How many arrays and maps the value is inside. */
  readonly repetition: number;
}

/** One stored column. */
export interface Leaf extends Levels {
  readonly kind: "leaf";
  /** Its position among the columns of a row group. */
  readonly index: number;
  readonly type: ParquetType;
  readonly byteLength: number | undefined;
  readonly annotation: Annotation | undefined;
}

export interface NamedLayout {
  readonly name: string;
  readonly layout: Layout;
}

interface Group extends Levels {
  /** Any leaf below a group tells where the group is null. */
  readonly firstLeaf: Leaf;
}

export type Layout =
  | Leaf
  | (Group & { readonly kind: "array"; readonly element: Layout })
  | (Group & { readonly kind: "map"; readonly key: Layout; readonly value: Layout })
  | (Group & { readonly kind: "struct"; readonly fields: readonly NamedLayout[] })
  | (Group & { readonly kind: "other"; readonly description: string });

interface Node extends Levels {
  readonly name: string;
  readonly isRepeated: boolean;
  readonly annotation: Annotation | undefined;
  readonly children: readonly Node[];
  readonly firstLeaf: Leaf;
}

/** What an annotation of the older kind means. */
function modernized(old: ConvertedType, { precision = 0, scale = 0 }: SchemaElement): Annotation {
  const [, sign, bits] = /^(U?)INT_(\d+)$/.exec(old) ?? [];
  if (bits) return { type: "INTEGER", bitWidth: Number(bits), isSigned: sign === "" };
  const [, clock, unit] = /^(TIME|TIMESTAMP)_(\w+)$/.exec(old) ?? [];
  if (clock) return { type: clock, unit, isAdjustedToUTC: true } as Annotation;
  if (old === "DECIMAL") return { type: old, precision, scale };
  return { type: old === "UTF8" ? "STRING" : old } as Annotation;
}

function annotationOf(element: SchemaElement): Annotation | undefined {
  const { logical_type: modern, converted_type: old } = element;
  // INTERVAL exists only in the older kind, and some writers put NULL beside it.
  if (modern?.type && old !== "INTERVAL") return modern;
  return old && modernized(old, element);
}

/** The columns of a schema, whose elements are listed depth first. */
function nodesOf(elements: readonly SchemaElement[]): Node[] {
  let next = 1;
  let leaves = 0;
  const childrenOf = (parent: SchemaElement, levels: Levels, depth: number): Node[] => {
    checkNesting(depth, "A Parquet schema");
    const children: Node[] = [];
    while (children.length < (parent.num_children ?? 0)) children.push(node(levels, depth + 1));
    return children;
  };
  const node = (parent: Levels, depth: number): Node => {
    const element = elements.at(next++);
    if (!element) throw new Error("its schema is cut short");
    const { name, type, type_length: byteLength, repetition_type: repetitionType } = element;
    const isRepeated = repetitionType === "REPEATED";
    const levels = {
      definition: parent.definition + Number(repetitionType !== "REQUIRED"),
      repetition: parent.repetition + Number(isRepeated),
    };
    const annotation = annotationOf(element);
    const children = childrenOf(element, levels, depth);
    const firstLeaf: Leaf | undefined =
      children.at(0)?.firstLeaf ??
      (type && { kind: "leaf", index: leaves++, type, byteLength, annotation, ...levels });
    if (!firstLeaf) throw new Error("its schema has a group with no fields");
    return { name, isRepeated, annotation, children, firstLeaf, ...levels };
  };
  return childrenOf(elements[0], { definition: 0, repetition: 0 }, 0);
}

/** Whether a list has the two levels of older writers, where what repeats is the element itself. */
function isOwnElement({ name, children }: Node, list: Node): boolean {
  if (children.length !== 1 || children[0].isRepeated) return true;
  return name === "array" || name === `${list.name}_tuple`;
}

/** One value of a node, even where the node repeats. */
function valueLayout(node: Node): Layout {
  const { annotation, children, definition, repetition, firstLeaf } = node;
  if (children.length === 0) return firstLeaf;
  const group = { definition, repetition, firstLeaf };
  if (!annotation) return { kind: "struct", fields: children.map(namedLayout), ...group };
  const [entry] = children;
  if (children.length === 1 && entry.isRepeated) {
    if (annotation.type === "LIST") {
      const element = valueLayout(isOwnElement(entry, node) ? entry : entry.children[0]);
      return { kind: "array", element, ...group };
    }
    if (annotation.type.startsWith("MAP") && entry.children.length === 2) {
      const [key, value] = entry.children.map((part) => namedLayout(part).layout);
      return { kind: "map", key, value, ...group };
    }
  }
  const isCollection = /^(LIST|MAP)/.test(annotation.type);
  const description = isCollection ? `${annotation.type} in an unknown layout` : annotation.type;
  return { kind: "other", description, ...group };
}

/** A field that repeats with no annotation is an array that is never null. */
function namedLayout(node: Node): NamedLayout {
  const { name, isRepeated, firstLeaf } = node;
  const layout = valueLayout(node);
  if (!isRepeated) return { name, layout };
  const levels = { definition: node.definition - 1, repetition: node.repetition - 1 };
  return { name, layout: { kind: "array", element: layout, firstLeaf, ...levels } };
}

export function columnLayouts(elements: readonly SchemaElement[]): NamedLayout[] {
  return nodesOf(elements).map(namedLayout);
}

/** The stored type as a message names it, such as `INT64 (TIMESTAMP_NANOS)`. */
export function layoutText(layout: Layout): string {
  if (layout.kind === "other") return layout.description;
  if (layout.kind !== "leaf") return layout.kind === "array" ? "an array" : `a ${layout.kind}`;
  const { type, annotation: note } = layout;
  if (!note) return type;
  if (note.type === "DECIMAL") return `${type} (DECIMAL(${note.precision},${note.scale}))`;
  if (note.type === "INTEGER") return `${type} (${note.isSigned ? "" : "U"}INT_${note.bitWidth})`;
  return `${type} (${note.type}${"unit" in note ? `_${note.unit}` : ""})`;
}
