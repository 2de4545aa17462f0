// The parts of Spark's catalog.proto and commands.proto that are for tables.

export const TABLE_MESSAGES = {
  Catalog: {
    current_database: [1, "Empty"],
    set_current_database: [2, "DatabaseName"],
    list_databases: [3, "ListDatabases"],
    list_tables: [4, "ListTables"],
    list_columns: [6, "TableName"],
    database_exists: [10, "DatabaseName"],
    table_exists: [11, "TableName"],
    drop_temp_view: [15, "DropTempView"],
  },
  DatabaseName: { db_name: [1, "string"] },
  TableName: { table_name: [1, "string"] },
  ListDatabases: { pattern: [1, "string"] },
  ListTables: { db_name: [1, "string"], pattern: [2, "string"] },
  DropTempView: { view_name: [1, "string"] },
  WriteOperationV2: {
    input: [1, "Relation"],
    table_name: [2, "string"],
    provider: [3, "string"],
    partitioning_columns: [4, "Expression", "repeated"],
    options: [5, "TextEntry", "repeated"],
    table_properties: [6, "TextEntry", "repeated"],
    mode: [7, "WriteMode"],
    overwrite_condition: [8, "Expression"],
  },
  MergeIntoTableCommand: {
    target_table_name: [1, "string"],
    source_table_plan: [2, "Relation"],
    merge_condition: [3, "Expression"],
    match_actions: [4, "Expression", "repeated"],
    not_matched_actions: [5, "Expression", "repeated"],
    not_matched_by_source_actions: [6, "Expression", "repeated"],
    with_schema_evolution: [7, "bool"],
  },
  MergeAction: {
    action_type: [1, "ActionType"],
    condition: [2, "Expression"],
    assignments: [3, "Assignment", "repeated"],
  },
  Assignment: { key: [1, "Expression"], value: [2, "Expression"] },
} as const;
