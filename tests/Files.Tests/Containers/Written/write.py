"""Writes the files in this folder with other people's writers. WrittenFileTests states the same values on its own.

Needs pyarrow, pandas, fastparquet, polars, duckdb, pyreadstat, openpyxl, and pspp on the path.
"""
import datetime as dt
import decimal
import subprocess

import duckdb
import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pyreadstat

pd.options.future.infer_string = False
rows = range(50)


def column(value, kind, null_every=None):
    return pa.array([None if null_every and n % null_every == 1 else value(n) for n in rows], kind)


table = pa.table({
    "id": column(lambda n: f"Zoë {n}", pa.string(), 11),
    "flag": column(lambda n: n % 3 == 0, pa.bool_(), 7),
    "code": column(lambda n: n % 4 - 1, pa.int8(), 5),
    "swing": column(lambda n: (-1) ** n * (2_000_000_000 + n), pa.int32()),
    "long": column(lambda n: 9_000_000_000_000_000_000 - n**9, pa.int64()),
    "stars": column(lambda n: n / 2, pa.float64(), 6),
    "price": column(lambda n: decimal.Decimal(n - 9) / 4, pa.decimal128(5, 2)),
    "time": column(lambda n: dt.datetime(2024, 1, 31, 12) + dt.timedelta(seconds=n * 1000), pa.timestamp("us")),
})
small = dict(store_schema=False, write_statistics=False)
pq.write_table(table, "arrow-snappy-groups.parquet", row_group_size=20)
pq.write_table(table, "arrow-unpacked.parquet", compression="none", **small)
pq.write_table(table, "arrow-gzip-int96.parquet", compression="gzip", use_deprecated_int96_timestamps=True, **small)
pq.write_table(table, "arrow-brotli-checksums.parquet", compression="brotli", write_page_checksum=True, **small)
pq.write_table(table, "arrow-lz4-v2.parquet", compression="lz4", data_page_version="2.0", use_dictionary=False, **small)
pq.write_table(
    table, "arrow-deltas.parquet", compression="none", data_page_version="2.0", use_dictionary=False, **small,
    column_encoding={
        "id": "DELTA_BYTE_ARRAY", "flag": "RLE", "code": "DELTA_BINARY_PACKED", "swing": "DELTA_BINARY_PACKED",
        "long": "DELTA_BINARY_PACKED", "stars": "BYTE_STREAM_SPLIT", "price": "BYTE_STREAM_SPLIT"})
pl.from_arrow(table).write_parquet("polars-zstd.parquet")
duckdb.sql("copy (select * from 'arrow-unpacked.parquet') to 'duckdb-v2.parquet' (parquet_version v2)")
frame = table.to_pandas().astype({"id": object, "flag": "boolean", "price": float})
frame.to_parquet("fastparquet.parquet", engine="fastparquet", index=False)
pq.write_table(
    pa.table({"q1": pa.nulls(10**7, pa.int8())}), "arrow-ten-million-nulls.parquet", row_group_size=10**7,
    max_rows_per_page=10**7, **small)

answers = pd.DataFrame({"person": ["ann", "bob", "cy"], "q1": [1, 0, None], "q2": [0, 1, 1]})
answers.assign(tags=[["a"], [], ["b", "c"]]).set_index("person").to_parquet("pandas-index-and-list.parquet")

survey = pd.DataFrame({
    "respondent_identifier": ["Zoë", "李", "cy"],
    "a_long_question_name_1": [1, 9, 2],
    "a_long_question_name_2": [97, 0.5, -1],
    "essay": ["x" * 254 + "é" + "y" * 400, "short", ""],
    "region": ["north", "none", "south"],
    "finished": [dt.datetime(2024, 1, 31, 10, 11, 12), None, dt.datetime(1969, 7, 20)],
})
for name, packing in [("plain.sav", {}), ("bytecode.sav", {"row_compress": True}), ("zlib.zsav", {"compress": True})]:
    pyreadstat.write_sav(
        survey, f"readstat-{name}", **packing,
        variable_value_labels={"a_long_question_name_1": {1: "Désolé", 2: "Yes", 9: "Refused"}},
        missing_ranges={
            "a_long_question_name_1": [9], "a_long_question_name_2": [{"lo": 90, "hi": 99}, -1], "region": ["none"]})

subprocess.run(["pspp", "--syntax-encoding=UTF-8", "-"], check=True, encoding="utf-8", input="""
SET LOCALE='windows-1251'.
DATA LIST LIST /номер (F3) фамилия (A20) вопрос_первый (F2) вес (F2).
BEGIN DATA
7 Иванов 1 2
8 нет -5 1
9 Петров 2 1
END DATA.
VALUE LABELS вопрос_первый 1 'Да' 2 'Нет'.
MISSING VALUES вопрос_первый (LO THRU -1) /фамилия ('нет').
FORMATS номер (N3).
WEIGHT BY вес.
SAVE OUTFILE='pspp-windows-1251.sav'.
""")

book = openpyxl.Workbook()
for cells in [["person", "q1", "q2"], ["ann", 1, 0], ["bob", 0, "=1-B3"]]:
    book.active.append(cells)
book.save("openpyxl-formula.xlsx")
book.active["C3"] = 1
book.active["XFD1048576"].number_format = "0.00"
book.save("openpyxl-stray-cell.xlsx")
