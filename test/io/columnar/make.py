"""Writes the fixtures that come from pyarrow, pandas, Polars, DuckDB and Spark. See README.md."""

import datetime as dt
import glob
import os
import shutil
import tempfile
import uuid
from decimal import Decimal

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
from pyspark.sql import SparkSession

os.chdir(os.path.dirname(os.path.abspath(__file__)))
NAN = float("nan")


def parquet(name, columns, **options):
    pq.write_table(pa.table(columns), f"parquet/{name}.parquet", store_schema=False, **options)


def arrow(name, *batches, form=pa.ipc.new_stream, **options):
    options = pa.ipc.IpcWriteOptions(**options)
    with form(f"arrow/{name}.arrow", batches[0].schema, options=options) as writer:
        for batch in batches:
            writer.write(batch)


def ends(low, high, type):
    return pa.array([low, None, high], type)


scalars = {
    "flag": ends(False, True, pa.bool_()),
    "i8": ends(-128, 127, pa.int8()),
    "i16": ends(-32768, 32767, pa.int16()),
    "i32": ends(-70000, 70000, pa.int32()),
    "i64": ends(-(2**63), 2**63 - 1, pa.int64()),
    "u8": ends(0, 255, pa.uint8()),
    "u16": ends(0, 65535, pa.uint16()),
    "u32": ends(0, 2**32 - 1, pa.uint32()),
    "u64": ends(0, 2**64 - 1, pa.uint64()),
    "f32": ends(-0.0, 1.1, pa.float32()),
    "f64": ends(float("-inf"), NAN, pa.float64()),
    "text": ends("", "\ufeffhé😀", pa.string()),
    "bytes": ends(b"", b"ab", pa.binary()),
    "fixed": ends(b"\x00\xff", b"ab", pa.binary(2)),
    "d5": ends(Decimal("-999.99"), Decimal("0.10"), pa.decimal128(5, 2)),
    "d18": ends(Decimal("-9999999999999999.99"), Decimal("0.01"), pa.decimal128(18, 2)),
    "d38": ends(Decimal("-0." + "9" * 38), Decimal("0." + "1" * 38), pa.decimal128(38, 38)),
    "day": ends(dt.date(1000, 3, 1), dt.date(9999, 12, 31), pa.date32()),
    "millis": ends(-1, 1700000000123, pa.timestamp("ms", "UTC")),
    "micros": ends(-30000000000000001, 253402300799999999, pa.timestamp("us", "Europe/Oslo")),
    "wall": ends(-1, 1700000000123456, pa.timestamp("us")),
    "nothing": pa.nulls(3),
}
parquet("pyarrow-scalars", scalars)
parquet("pyarrow-integer-decimals", {k: scalars[k] for k in ["d5", "d18"]}, store_decimal_as_integer=True)
parquet("pyarrow-int96", {"at": scalars["wall"]}, use_deprecated_int96_timestamps=True)

point = pa.struct([("x", pa.int32()), ("__proto__", pa.string())])
nested = {
    "grid": pa.array([[[1, None], [], None], None, [], [[2]]], pa.list_(pa.list_(pa.int32()))),
    "point": pa.array([{"x": 1, "__proto__": "p"}, None, {"x": None}, {"x": 4}], point),
    "names": pa.array(
        [[("__proto__", 1), ("2", None), ("1", 3)], [], None, [("", 0)]],
        pa.map_(pa.string(), pa.int64()),
    ),
    "routes": pa.array(
        [[({"x": 1}, [{"x": 2}, None]), ({"x": 2}, None)], None, [({"x": None}, [])], []],
        pa.map_(point, pa.list_(point)),
    ),
}
parquet("pyarrow-nested", nested)
parquet("pyarrow-nested-item", nested, use_compliant_nested_type=False, data_page_version="2.0")

ids = range(300)
many = {
    "id": pa.array([i * i * (-1) ** i for i in ids], pa.int32()),
    "big": pa.array([None if i % 7 == 0 else (i % 5 - 2) * 2**61 + i for i in ids]),
    "word": pa.array([f"word {i % 9}" for i in ids]),
    "label": pa.array([None if i % 4 == 0 else "é" * (i % 3) for i in ids]),
    "ratio": pa.array([i % 16 / 8 for i in ids]),
    "even": pa.array([i % 2 == 0 for i in ids]),
    "steps": pa.array([list(range(i % 4)) for i in ids], pa.list_(pa.int16())),
}
small_pages = dict(data_page_size=200, write_batch_size=40, dictionary_pagesize_limit=200)
parquet("pyarrow-pages", many, row_group_size=170, write_page_checksum=True, **small_pages)
encodings = {
    "id": "DELTA_BINARY_PACKED",
    "big": "DELTA_BINARY_PACKED",
    "word": "DELTA_BYTE_ARRAY",
    "label": "DELTA_LENGTH_BYTE_ARRAY",
    "ratio": "BYTE_STREAM_SPLIT",
    "even": "RLE",
}
parquet("pyarrow-encodings", many, use_dictionary=False, column_encoding=encodings, data_page_version="2.0")
for codec in ["none", "gzip", "zstd", "lz4", "brotli"]:
    parquet(f"pyarrow-{codec}", {"word": many["word"]}, compression=codec, use_dictionary=False)
parquet("pyarrow-no-rows", {"id": pa.array([], pa.int32())})
parquet("pyarrow-names", {"\ufeffid": [1], "a.b": [2], "a": [{"b": 3}], "with space": [4]})
parquet("pyarrow-two-cases", {"id": [1], "ID": [2], "other": [3]})
parquet("pyarrow-bad-text", {"id": [1], "text": pa.array([b"a\xff"]).view(pa.string())})
for name, values in {
    "nanos": pa.array([1700000000123456789], pa.timestamp("ns")),
    "time": pa.array([1], pa.time64("us")),
    "uuid": pa.array([uuid.UUID(int=5).bytes], pa.uuid()),
    "wide-decimal": pa.array([Decimal(1)], pa.decimal256(50, 2)),
}.items():
    parquet(f"pyarrow-{name}", {"id": [1], "odd": values})

cents = lambda precision, scale=2: pa.array([Decimal("1.5")], pa.decimal128(precision, scale))
parquet("merge-1", {"id": [1], "price": cents(5), "inner": [{"a": 1}]})
parquet("merge-2", {"extra": ["x"], "ID": [2], "price": cents(20), "inner": [{"b": "y"}]})
parquet("merge-int", {"id": pa.array([3], pa.int32())})
parquet("merge-scale", {"price": cents(6, 3)})

pd.DataFrame(
    {
        "count": pd.array([1, None], dtype="Int64"),
        "share": [0.5, NAN],
        "kind": pd.Categorical(["b", "a"]),
        "at": pd.to_datetime(["2024-03-31 01:30:00.000001", None]).as_unit("us"),
        "took": pd.to_timedelta([1, 2], unit="s").as_unit("us"),
    },
    index=["first", "second"],
).to_parquet("parquet/pandas.parquet")

DUCK = """SELECT * FROM (VALUES
  (1::UTINYINT, 18446744073709551615::UBIGINT, 1.50::DECIMAL(4,2), -1.5::DECIMAL(30,10), 'é',
   'b'::ENUM('a', 'b'), DATE '2024-02-29', TIMESTAMP '2024-02-29 12:00:00.000001',
   TIMESTAMPTZ '2024-02-29 12:00:00+01', [1, NULL], MAP {2: 'x', 1: NULL}, {'a': [{'b': 1}]}),
  (NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL)
) AS t(tiny, huge, price, exact, text, kind, day, wall, instant, list, map, struct)"""
SPAN = "SELECT INTERVAL '14 months 3 days 5 microseconds' AS span"
duckdb.sql(f"COPY ({DUCK}) TO 'parquet/duckdb.parquet'")
duckdb.sql(f"COPY ({SPAN}) TO 'parquet/duckdb-interval.parquet'")
arrow("duckdb", duckdb.sql(f"SELECT * FROM ({DUCK}), ({SPAN})").to_arrow_table())

arrow("pyarrow-scalars", pa.record_batch(scalars))
arrow("pyarrow-nested", pa.record_batch(nested), form=pa.ipc.new_file)
long_text = "longer than twelve bytes"
arrow("pyarrow-layouts", pa.record_batch({
    "large": ends("a", long_text, pa.large_string()),
    "view": ends("a", long_text, pa.string_view()),
    "bytes": ends(b"a", b"b" * 13, pa.binary_view()),
    "half": pa.array(np.array([1.5, 0, -65504], "float16"), mask=np.array([False, True, False])),
    "d32": ends(Decimal("-1.5"), Decimal("2"), pa.decimal32(3, 1)),
    "d256": ends(Decimal("-1.5"), Decimal("2"), pa.decimal256(30, 1)),
    "day": ends(-86400000, 86400000, pa.date64()),
    "seconds": ends(-1, 1, pa.timestamp("s", "UTC")),
    "nanos": ends(-1000, 1700000000123456000, pa.timestamp("ns")),
    "took": ends(-1, 86400000, pa.duration("ms")),
    "pair": ends([1, 2], [3, None], pa.list_(pa.int8(), 2)),
    "list": ends([], [1], pa.large_list(pa.int8())),
    "listView": ends([1, 2], [], pa.list_view(pa.int8())),
    "runs": pa.RunEndEncodedArray.from_arrays([2, 3], ["a", None]),
    "coded": ends(2**62, 2**62, pa.int64()).dictionary_encode(),
}))
coded = lambda keys, words: pa.record_batch({"word": pa.DictionaryArray.from_arrays(keys, words)})
growing = [coded([0, 0], ["a"]), coded([1, 0], ["a", "b"]), coded([0, None], ["c"])]
arrow("pyarrow-batches", *growing, emit_dictionary_deltas=True)
for codec in ["lz4", "zstd"]:
    arrow(f"pyarrow-{codec}", pa.record_batch({"word": many["word"]}), compression=codec)
arrow("pyarrow-refused", pa.record_batch({
    "id": [1],
    "time": pa.array([1], pa.time64("us")),
    "either": pa.UnionArray.from_sparse(pa.array([0], pa.int8()), [pa.array([1])]),
    "wide": pa.array([Decimal(1)], pa.decimal256(50, 2)),
    "nanos": pa.array([1], pa.timestamp("ns")),
    "text": pa.array([b"a\xff"]).view(pa.string()),
    "twice": pa.array([[(1, 1), (1, 2)]], pa.map_(pa.int8(), pa.int8())),
}))

# Polars for Python puts a file's dictionaries after its rows.
pl.DataFrame(
    {"kind": ["oak", None, "élm"], "size": ["low", "tall", None], "tags": [["old"], [], ["new", "old"]]},
    schema={"kind": pl.Categorical, "size": pl.Enum(["low", "tall"]), "tags": pl.List(pl.Categorical)},
).write_ipc("arrow/polars-categories.arrow", compression="zstd")


def spark_parquet(name, query, config={}, **options):
    spark = SparkSession.builder.remote(os.environ["SPARK_REMOTE"]).create()
    for key, value in {"session.timeZone": "UTC", **config}.items():
        spark.conf.set(f"spark.sql.{key}", value)
    with tempfile.TemporaryDirectory() as folder:
        spark.sql(query).coalesce(1).write.options(**options).parquet(f"{folder}/out")
        shutil.copy(glob.glob(f"{folder}/out/*.parquet")[0], f"parquet/{name}.parquet")
    spark.stop()


spark_parquet("spark-types", """SELECT
  TIMESTAMP'1500-01-01 00:00:00.000001' AS at, TIMESTAMP_NTZ'2024-03-31 02:30:00' AS wall,
  INTERVAL '-1-2' YEAR TO MONTH AS months, array(INTERVAL '25:01' HOUR TO MINUTE) AS spans,
  NULL AS nothing, map(1.5, X'6162') AS map""", compression="lz4")
spark_parquet("spark-legacy-layout", """SELECT
  array(1, 2) AS plain, array(1, NULL) AS holey, array(array(1), array(2, 3)) AS grid,
  array(named_struct('a', 1)) AS structs, map('k', array(1)) AS map, -1.5 AS price""",
  {"parquet.writeLegacyFormat": "true"})
OLD_DAYS = """SELECT date(text) AS day, timestamp(text) AS at FROM VALUES
  ('-0100-06-01'), ('0001-01-01'), ('1000-02-28'), ('1000-03-01 23:59:59.999999'), ('1582-10-04'),
  ('1582-10-15'), ('1899-12-31'), ('2024-02-29 12:00:00') AS t(text)"""
legacy = {"parquet.datetimeRebaseModeInWrite": "LEGACY", "parquet.int96RebaseModeInWrite": "LEGACY"}
spark_parquet("spark-julian", OLD_DAYS, legacy)
spark_parquet("spark-julian-micros", OLD_DAYS, {**legacy, "parquet.outputTimestampType": "TIMESTAMP_MICROS"})
spark_parquet("spark-julian-oslo", OLD_DAYS, {**legacy, "session.timeZone": "Europe/Oslo"})
spark_parquet("spark-variant", "SELECT 1 AS id, parse_json('[1]') AS odd")
