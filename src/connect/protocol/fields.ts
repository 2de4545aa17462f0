// How the message tables are written. Field names and numbers are those of Spark's protocol.

/** A field's number, its type (a scalar, an enum or a message), and whether it is a list. */
type FieldSpec = readonly [number: number, type: string, label?: "repeated"];

export type MessageSpec = Readonly<Record<string, FieldSpec>>;

export interface Scalars {
  string: string;
  bytes: Uint8Array;
  bool: boolean;
  int32: number;
  int64: number | bigint;
  float: number;
  double: number;
}

export const ENUMS = {
  JoinType: {
    JOIN_TYPE_INNER: 1,
    JOIN_TYPE_FULL_OUTER: 2,
    JOIN_TYPE_LEFT_OUTER: 3,
    JOIN_TYPE_RIGHT_OUTER: 4,
    JOIN_TYPE_LEFT_ANTI: 5,
    JOIN_TYPE_LEFT_SEMI: 6,
    JOIN_TYPE_CROSS: 7,
  },
  SetOpType: { SET_OP_TYPE_INTERSECT: 1, SET_OP_TYPE_UNION: 2, SET_OP_TYPE_EXCEPT: 3 },
  GroupType: {
    GROUP_TYPE_GROUPBY: 1,
    GROUP_TYPE_ROLLUP: 2,
    GROUP_TYPE_CUBE: 3,
    GROUP_TYPE_PIVOT: 4,
    GROUP_TYPE_GROUPING_SETS: 5,
  },
  FrameType: { FRAME_TYPE_ROW: 1, FRAME_TYPE_RANGE: 2 },
  SortDirection: { SORT_DIRECTION_ASCENDING: 1, SORT_DIRECTION_DESCENDING: 2 },
  NullOrdering: { SORT_NULLS_FIRST: 1, SORT_NULLS_LAST: 2 },
  SubqueryType: { SUBQUERY_TYPE_SCALAR: 1, SUBQUERY_TYPE_EXISTS: 2, SUBQUERY_TYPE_IN: 4 },
  EvalMode: { EVAL_MODE_TRY: 3 },
  SaveMode: {
    SAVE_MODE_APPEND: 1,
    SAVE_MODE_OVERWRITE: 2,
    SAVE_MODE_ERROR_IF_EXISTS: 3,
    SAVE_MODE_IGNORE: 4,
  },
  TableSaveMethod: { TABLE_SAVE_METHOD_SAVE_AS_TABLE: 1, TABLE_SAVE_METHOD_INSERT_INTO: 2 },
  WriteMode: {
    MODE_CREATE: 1,
    MODE_OVERWRITE: 2,
    MODE_OVERWRITE_PARTITIONS: 3,
    MODE_APPEND: 4,
    MODE_REPLACE: 5,
    MODE_CREATE_OR_REPLACE: 6,
  },
  ActionType: {
    ACTION_TYPE_DELETE: 1,
    ACTION_TYPE_INSERT: 2,
    ACTION_TYPE_INSERT_STAR: 3,
    ACTION_TYPE_UPDATE: 4,
    ACTION_TYPE_UPDATE_STAR: 5,
  },
  InterruptType: { INTERRUPT_TYPE_ALL: 1, INTERRUPT_TYPE_TAG: 2, INTERRUPT_TYPE_OPERATION_ID: 3 },
  ExplainMode: {
    EXPLAIN_MODE_SIMPLE: 1,
    EXPLAIN_MODE_EXTENDED: 2,
    EXPLAIN_MODE_CODEGEN: 3,
    EXPLAIN_MODE_COST: 4,
    EXPLAIN_MODE_FORMATTED: 5,
  },
} as const;
