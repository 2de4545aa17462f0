"""Records real Spark's answers to queries/NAME.sql in answers/NAME.jsonl.

An older server's answers go to older/VERSION/NAME.jsonl.

Usage: python record.py [--all] [NAME ...]

It needs a Connect server at SPARK_REMOTE (default sc://127.0.0.1:15002), and pyspark[connect] of its version.
Only queries with no answer yet are sent, unless --all is given.
README.md, beside this file, has the format.
"""

import json
import logging
import os
import re
import sys
from pathlib import Path
from typing import Any, Iterator

import pyspark
from pyspark.sql import SparkSession

HERE = Path(__file__).parent
Case = dict[str, Any]
VERSION = pyspark.__version__[:3]
ANSWERS = HERE / "answers" if VERSION == "4.3" else HERE / "older" / VERSION


def read_cases(path: Path) -> Iterator[Case]:
    config: dict[str, str] = {}
    setup: list[str] = []
    for line in path.read_text(encoding="utf-8").split("\n"):
        if line.startswith("-- set "):
            key, value = line.removeprefix("-- set ").split("=", 1)
            config = {**config, key: value}
        elif line.startswith("-- setup "):
            setup = [*setup, line.removeprefix("-- setup ")]
        elif line == "-- reset":
            config, setup = {}, []
        elif line.strip() and not line.startswith("--"):
            given = {"sql": line, "config": config, "setup": setup}
            yield {key: value for key, value in given.items() if value}


def identity(case: Case) -> str:
    return json.dumps([case["sql"], case.get("config"), case.get("setup")])


class Sessions:
    """One session for each run of cases with the same config and setup."""

    def __init__(self) -> None:
        self.state: Any = None
        self.session: SparkSession | None = None

    def for_case(self, case: Case) -> SparkSession:
        state = (case.get("config", {}), case.get("setup", []))
        if self.session is None or state != self.state:
            self.close()
            url = os.environ.get("SPARK_REMOTE", "sc://127.0.0.1:15002")
            self.session, self.state = SparkSession.builder.remote(url).create(), state
            for key, value in {"spark.sql.session.timeZone": "UTC", **state[0]}.items():
                self.session.conf.set(key, value)
            for statement in state[1]:
                self.session.sql(statement)
        return self.session

    def close(self) -> None:
        if self.session is not None:
            self.session.stop()


def ask(spark: SparkSession, sql: str) -> Case:
    try:
        frame = spark.sql(sql)
        fields = frame.schema.fields
        types = [field.dataType.simpleString() for field in fields]
        as_text = [
            f"hex(_{i})" if kind == "binary" else f"string(_{i})" for i, kind in enumerate(types)
        ]
        rows = frame.toDF(*[f"_{i}" for i in range(len(fields))]).selectExpr(*as_text).collect()
    except Exception as error:
        condition = error.getCondition() if hasattr(error, "getCondition") else None
        # Spark 3.5 has the condition only in its message.
        named = re.match(r"\s*(?:\(\S+\) )?\[([A-Z_.]+)\]", str(error)) if VERSION == "3.5" else None
        return {"error": condition or (named and named[1]) or "UNNAMED"}
    return {
        "names": [field.name for field in fields],
        "types": [kind if field.nullable else f"{kind} not null" for kind, field in zip(types, fields)],
        "rows": [list(row) for row in rows],
    }


def record(name: str, again: bool, sessions: Sessions) -> None:
    target = ANSWERS / f"{name}.jsonl"
    known = {}
    if target.exists() and not again:
        lines = target.read_text(encoding="utf-8").strip().split("\n")
        known = {identity(case): case for case in map(json.loads, lines)}
    answers = [
        known.get(identity(case)) or {**case, **ask(sessions.for_case(case), case["sql"])}
        for case in read_cases(HERE / "queries" / f"{name}.sql")
    ]
    lines = [json.dumps(answer, ensure_ascii=False) + "\n" for answer in answers]
    target.write_text("".join(lines), encoding="utf-8")


def main(arguments: list[str]) -> None:
    logging.disable(logging.CRITICAL)
    names = [argument for argument in arguments if argument != "--all"]
    sessions = Sessions()
    for name in names or sorted(path.stem for path in ANSWERS.glob("*.jsonl")):
        record(name, "--all" in arguments, sessions)
    sessions.close()


if __name__ == "__main__":
    main(sys.argv[1:])
