"""Writes the Parquet files beside this script, each with the same prices. It needs the writers that it
imports, and fastparquet.

A is 100.25, 100.5, ... and B is 50.5, 51, ... for 40 minutes from 2024-03-13T14:30Z. B has no price in its third minute.
"""

import shutil
import tempfile
from decimal import Decimal
from pathlib import Path

import duckdb
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
from pyspark.sql import SparkSession

HERE = Path(__file__).parent
MINUTES = range(40)

wide = pd.DataFrame(
    {"A": [100.25 + m / 4 for m in MINUTES], "B": [None if m == 2 else 50.5 + m / 2 for m in MINUTES]},
    index=pd.date_range("2024-03-13 14:30", periods=len(MINUTES), freq="min", tz="UTC", unit="ns"),
)
long = wide.rename_axis("time").reset_index().melt("time", var_name="symbol", value_name="close")
table = pa.Table.from_pandas(long, preserve_index=False).replace_schema_metadata()


def write(name, content=table, **options):
    pq.write_table(content, HERE / f"{name}.parquet", store_schema=False, **options)


def retyped(column, values):
    return table.set_column(table.schema.get_field_index(column), column, values)


def decimals(digits, scale):
    closes = [None if close is None else Decimal(close) for close in table["close"].to_pylist()]
    return retyped("close", pa.array(closes, pa.decimal128(digits, scale)))


wide.tz_convert("America/New_York").to_parquet(HERE / "pandas-wide.parquet")
pd.concat({"Close": wide, "High": wide + 1}, axis=1).rename_axis("Datetime").to_parquet(HERE / "pandas-two-levels.parquet")
long.astype({"symbol": "category", "close": "float32"}).set_index(["symbol", "time"]).to_parquet(HERE / "pandas-two-indexes.parquet")
long.astype({"symbol": object}).to_parquet(HERE / "fastparquet.parquet", engine="fastparquet", compression="LZ4")
pl.from_arrow(table).cast({"symbol": pl.Categorical, "time": pl.Datetime("ms", "Asia/Tokyo")}).write_parquet(HERE / "polars.parquet")

duckdb.register("prices", table)
query = "select time, symbol, close::decimal(9, 3) as close from prices"
duckdb.sql(f"copy ({query}) to '{HERE}/duckdb.parquet'")
duckdb.sql(f"copy ({query}) to '{HERE}/duckdb-v2.parquet' (parquet_version v2, compression lz4, dictionary_size_limit 4)")

spark = SparkSession.builder.master("local[1]").config("spark.driver.host", "127.0.0.1").config("spark.ui.enabled", False).getOrCreate()
with tempfile.TemporaryDirectory() as scratch:
    spark.read.parquet(f"{HERE}/duckdb.parquet").write.parquet(f"{scratch}/out", compression="lz4")
    shutil.copy(next(Path(scratch, "out").glob("part-*")), HERE / "spark.parquet")

write("int96", decimals(38, 18), flavor="spark", use_deprecated_int96_timestamps=True, write_page_checksum=True)
write("float16", retyped("close", table["close"].cast(pa.float16())))
write("decimal64", decimals(18, 6), store_decimal_as_integer=True, compression="gzip", coerce_timestamps="us")
write("small-pages", row_group_size=30, data_page_size=32, write_batch_size=7, dictionary_pagesize_limit=64, compression="none")
write(
    "delta",
    data_page_version="2.0",
    compression="brotli",
    use_dictionary=False,
    column_encoding={"time": "DELTA_BINARY_PACKED", "symbol": "DELTA_BYTE_ARRAY", "close": "BYTE_STREAM_SPLIT"},
)
write("epoch", retyped("time", table["time"].cast(pa.int64()).cast(pa.uint64())), compression="zstd")
write(
    "nested",
    pa.table(
        {
            "trades": [[1.5, 2.5]] * len(long),
            "time": table["time"],
            "symbol": table["symbol"],
            "bar": [{"open": 7.5, "close": close} for close in table["close"].to_pylist()],
            "note": pa.nulls(len(long)),
        }
    ),
)

# These two have New York's wall clock, and no zone.
local = long.time.dt.tz_convert("America/New_York").dt.tz_localize(None)
write("local", retyped("time", pa.array(local)))
write("local-date-and-time", retyped("time", pa.array(local.dt.time)).add_column(0, "date", pa.array(local.dt.date)))

# These two have no symbol, or nothing at all.
write("part", table.slice(0, len(MINUTES)).drop_columns("symbol"))
write("empty", table.slice(0, 0))

# A few kilobytes that stand for 50 million rows.
rows = 50_000_000
write("endless", pa.table({"time": pa.repeat(1710340200, rows), "close": pa.repeat(1.5, rows)}), row_group_size=rows, max_rows_per_page=rows, write_statistics=False)
