// The members of PySpark's classes that we lack. test/api/members.test.ts holds this to PySpark's list.

import type { Lacking } from "../common/errors/lacking.js";

export const USE_CONNECT =
  'Write await connect("sc://…") from flintframe/connect. getOrCreate then finds that session.';

const NO_STREAMS = "Only batch queries run.";
const NO_WORKER_CODE = "Write it with Spark's functions, or loop over toLocalIterator().";
const FILE_FORMATS =
  "Use csv, json, parquet or text. On a cluster, name any source with format(…).";

export const LACKING = {
  frame: [
    ["createGlobalTempView", "Use createTempView."],
    ["createOrReplaceGlobalTempView registerTempTable", "Use createOrReplaceTempView."],
    ["foreach foreachPartition rdd", "Loop over collect() or toLocalIterator()."],
    ["mapInArrow mapInPandas", NO_WORKER_CODE],
    ["toPandas pandas_api plot", "Use collect or toArrow."],
    ["withWatermark dropDuplicatesWithinWatermark writeStream", NO_STREAMS],
    ["groupingSets", "Use rollup, cube, or GROUPING SETS in SQL."],
    ["inputFiles metadataColumn", "Select input_file_name() right after the read."],
    ["lateralJoin", "Use explode, or LATERAL in SQL."],
    ["asTable exists scalar", "Use a join or isin(frame), or write the subquery in SQL."],
    ["nearestByJoin", "Join, and keep the nearest rows with row_number over a window."],
    ["repartitionById", "Use repartition."],
    ["transpose", "Use unpivot and pivot."],
    ["zip", "Select both sets of columns from their common frame, or join on a key."],
    ["zipWithIndex", "Use row_number over a window."],
    ["sameSemantics semanticHash", "Compare the frames with assertDataFrameEqual."],
    ["executionInfo", "Use explain, or an action's onProgress."],
    ["isLocal storageLevel", "Use explain, which shows where the rows come from."],
  ],
  column: [["outer", "Write the correlated subquery in SQL."]],
  groups: [
    ["apply applyInArrow applyInPandas", "Use agg, a window, or collect_list and a udf."],
    ["cogroup", "Join the two frames."],
    ["applyInPandasWithState transformWithState transformWithStateInPandas", NO_STREAMS],
  ],
  reader: [
    ["jdbc orc xml", FILE_FORMATS],
    ["changes", "On a cluster, read a table's changes in SQL."],
  ],
  writer: [
    ["jdbc orc xml", FILE_FORMATS],
    ["bucketBy clusterBy sortBy", "Use partitionBy, or make the table in SQL."],
  ],
  tableWriter: [["clusterBy", "Use partitionedBy, or CREATE TABLE with CLUSTER BY in SQL."]],
  session: [
    ["Builder builder active getActiveSession", "Call it on SparkSession, not on a session."],
    ["newSession", "Use createSession or connect."],
    ["emptyDataFrame", "Use createDataFrame([], schema)."],
    ["readStream streams", NO_STREAMS],
    ["tvf", "Call the table function in SQL, or use range or explode."],
    ["udtf dataSource", "Use a udf that returns an array, and explode."],
    [
      "addArtifact addArtifacts copyFromLocalToFs",
      "Copy the files to the cluster with the cluster's own tools.",
    ],
    [
      "registerProgressHandler removeProgressHandler clearProgressHandlers",
      "Pass onProgress to the action, as in collect({ onProgress }).",
    ],
    ["client profile", "It exists only for Python. Use explain, or an action's onProgress."],
  ],
  sessionClass: [["Builder", "Use SparkSession.builder."]],
  builder: [["remote", USE_CONNECT]],
  config: [["getAll isModifiable", "Use conf.get with a key, or SET in SQL."]],
  udfs: [["registerJavaFunction registerJavaUDAF", "On a cluster, use CREATE FUNCTION in SQL."]],
  catalog: [
    ["cacheTable uncacheTable clearCache isCached", "Use cache and unpersist on the frame."],
    ["registerFunction", "Use udf.register."],
    ["dropGlobalTempView", "Use temporary views, and dropTempView."],
    ["createDatabase createExternalTable createTable", "Use CREATE in SQL."],
    ["dropDatabase dropTable dropView truncateTable", "Use DROP or TRUNCATE in SQL."],
    ["getDatabase", "Look in listDatabases()."],
    ["getTable listViews", "Look in listTables()."],
    ["getCreateTableString getTableProperties listPartitions", "Use SHOW or DESCRIBE in SQL."],
    ["functionExists getFunction listFunctions", "On a cluster, use SHOW FUNCTIONS in SQL."],
    [
      "currentCatalog listCatalogs setCurrentCatalog",
      "Write table names in full, as catalog.database.table.",
    ],
    [
      "analyzeTable recoverPartitions refreshByPath refreshTable",
      "A local table does not need it. On a cluster, use SQL such as REFRESH TABLE.",
    ],
  ],
  context: [
    ["version", "Use spark.version."],
    ["stop", "Use spark.stop()."],
    ["getOrCreate", "Use SparkSession.builder."],
    [
      "getConf getLocalProperty setLocalProperty getSystemProperty setSystemProperty",
      "Use spark.conf.",
    ],
    [
      "getCheckpointDir setCheckpointDir",
      "A local session needs no checkpoint folder. On a cluster, set spark.checkpoint.dir.",
    ],
    ["accumulator", "Use df.observe."],
    ["broadcast", "Use a literal, or broadcast(frame) in a join."],
    [
      `addJobTag removeJobTag getJobTags clearJobTags cancelAllJobs cancelJobGroup cancelJobsWithTag
      setInterruptOnCancel setJobDescription setJobGroup`,
      "Use spark.addTag and spark.interruptTag.",
    ],
    [
      `binaryFiles binaryRecords emptyRDD hadoopFile hadoopRDD newAPIHadoopFile newAPIHadoopRDD
      parallelize pickleFile range runJob sequenceFile textFile union wholeTextFiles`,
      "There are no RDDs. Use createDataFrame or spark.read.",
    ],
    [
      `PACKAGE_EXTENSIONS addArchive addFile addPyFile applicationId defaultMinPartitions
      defaultParallelism dump_profiles listArchives listFiles resources show_profiles sparkUser
      startTime statusTracker uiWebUrl`,
      "Only a program on the driver has it. Leave it out, or read spark.conf.",
    ],
  ],
  dataType: [
    ["fromDDL fromJson", "Call it on the class, as in StructType.fromDDL(text)."],
    ["fromInternal toInternal needConversion", "createDataFrame and collect convert the values."],
    ["toNullable", "Build the type again, with nullable fields."],
    ["startField endField", "An interval type has start and end."],
    [
      "collation collationProvider isUTF8BinaryCollation",
      "Strings have Spark's default collation.",
    ],
  ],
} as const satisfies Record<string, Lacking>;
