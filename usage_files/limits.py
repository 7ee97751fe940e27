"""How much a file may hold. Ten years of 15-minute readings are 350,640 rows, or about 100 MB of XML."""

from rating.errors import Refusal

MEGABYTE = 1_000_000
MOST_BYTES = 500 * MEGABYTE  # of a file, and of what a zip or workbook unpacks to
MOST_ROWS = 3_000_000
MOST_CELLS = 20_000_000
MOST_COLUMNS = 2_000
MOST_CHANNELS = 500  # meters times the things that each one measures
MOST_ZIP_MEMBERS = 1_000
MOST_REMARKS = 20_000  # lines of one table that are not readings
MOST_YEARS = 50
LONGEST_LINE = MEGABYTE
LONGEST_STRETCH = 5 * MEGABYTE  # of XML with no reading or row in it
MOST_JSON_BYTES = 20 * MEGABYTE
DEEPEST_NESTING = 32  # of XML elements, and of JSON lists and objects


def too_much(what: str, limit: int) -> Refusal:
    return Refusal("file", f"This file has more than {limit:,} {what}. Split it, or export less.")


def check_table(rows: int, columns: int, cells: int) -> None:
    if rows > MOST_ROWS:
        raise too_much("rows", MOST_ROWS)
    if columns > MOST_COLUMNS:
        raise too_much("columns", MOST_COLUMNS)
    if cells > MOST_CELLS:
        raise too_much("cells", MOST_CELLS)


def check_size(size: int, what: str = "MB", limit: int = MOST_BYTES) -> None:
    if size > limit:
        raise too_much(what, limit // MEGABYTE)
