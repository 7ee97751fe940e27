"""A log of unexpected errors that can be sent to support as it is.

It says what kind of error happened and on which lines of the program. An error's message and the
values of variables are left out, because they can hold what a customer said.
"""

import sys
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from traceback import walk_tb

from resources import VERSION
from tariff_db.home import data_folder, make_file

LARGEST_LOG = 200_000
_MOST_FRAMES = 40
_MOST_CAUSES = 5


def log_crash(error: BaseException) -> Path | None:
    """Returns the log's path, or None if it could not be written. Never raises."""
    with suppress(Exception):
        path = data_folder() / "errors.log"
        entry = _entry(error).encode(errors="replace")
        if path.exists() and path.stat().st_size + len(entry) > LARGEST_LOG:
            path.replace(path.with_name("errors-older.log"))
        make_file(path)
        with path.open("ab") as log:
            log.write(entry)
        return path
    return None


def _entry(error: BaseException) -> str:
    python = sys.version.split()[0]
    lines = [
        f"{datetime.now(UTC):%Y-%m-%d %H:%M:%S} UTC, Ratedesk {VERSION}, Python {python}, {sys.platform}"
    ]
    cause: BaseException | None = error
    for depth in range(_MOST_CAUSES):
        if cause is None:
            break
        code = getattr(cause, "sqlite_errorname", "") or (cause.errno if isinstance(cause, OSError) else "")
        kind = f"{type(cause).__module__}.{type(cause).__qualname__}"
        lines.append(f"{'Caused by ' if depth else ''}{kind}{f' ({code})' if code else ''}")
        lines += [
            f"  {frame.f_globals.get('__name__')}, line {line}, in {frame.f_code.co_name}"
            for frame, line in walk_tb(cause.__traceback__)
        ][-_MOST_FRAMES:]
        cause = cause.__cause__ or cause.__context__
    return "\n".join(lines) + "\n\n"
