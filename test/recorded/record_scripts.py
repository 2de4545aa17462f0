"""Records real Spark's answers to scripts/NAME.sql in script-answers/NAME.jsonl.

Usage: python record_scripts.py NAME ...

The statements run in order, in one session and in a new database. README.md has the format.
"""

import json
import logging
import os
import sys

from pyspark.sql import SparkSession

from record import HERE, ask

logging.disable(logging.CRITICAL)
for name in sys.argv[1:]:
    spark = SparkSession.builder.remote(os.environ.get("SPARK_REMOTE", "sc://127.0.0.1:15002")).create()
    database = f"script_{name.replace('-', '_')}"
    spark.sql(f"CREATE DATABASE {database}")
    spark.sql(f"USE {database}")
    lines = (HERE / "scripts" / f"{name}.sql").read_text(encoding="utf-8").split("\n")
    answers = [{"sql": sql, **ask(spark, sql)} for sql in lines if sql and not sql.startswith("--")]
    spark.sql(f"DROP DATABASE IF EXISTS {database} CASCADE")
    spark.stop()
    text = "".join(json.dumps(answer, ensure_ascii=False) + "\n" for answer in answers)
    (HERE / "script-answers" / f"{name}.jsonl").write_text(text, encoding="utf-8")
