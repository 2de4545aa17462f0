"""Prints the public members of PySpark's classes. Its output is pyspark-members.json."""

import json

import pyspark
from pyspark import sql
from pyspark.sql import conf, types
from pyspark.sql.udf import UserDefinedFunction

CLASSES = [
    pyspark.SparkContext,
    sql.SparkSession,
    sql.SparkSession.Builder,
    conf.RuntimeConfig,
    sql.Catalog,
    sql.UDFRegistration,
    UserDefinedFunction,
    sql.DataFrame,
    sql.DataFrameNaFunctions,
    sql.DataFrameStatFunctions,
    sql.DataFrameReader,
    sql.DataFrameWriter,
    sql.DataFrameWriterV2,
    sql.MergeIntoWriter,
    sql.GroupedData,
    sql.Observation,
    sql.Column,
    sql.Window,
    sql.WindowSpec,
    types.DataType,
    types.ArrayType,
    types.MapType,
    types.StructType,
]

# The classes inside MergeIntoWriter are only the types of what its methods give.
members = {
    one.__name__: " ".join(name for name in dir(one) if not name.startswith(("_", "When")))
    for one in CLASSES
}
print(json.dumps(members, indent=2))
