"""What the print server said. Qt hands a job to CUPS and reports success whatever the answer."""

import ctypes
import sys

_FIRST_FAULT = 0x400  # Lower IPP status codes are kinds of success.


def job_was_refused() -> bool:
    """Whether CUPS turned down this thread's latest request. Other systems report failure through Qt."""
    if not sys.platform.startswith("linux"):
        return False
    try:
        cups = ctypes.CDLL("libcups.so.2")  # the copy that Qt has already loaded
    except OSError:
        return False
    return bool(cups.cupsLastError() >= _FIRST_FAULT)
