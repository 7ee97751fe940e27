"""ratedesk open"""

import argparse
import gc
import os
import sys
from importlib import import_module

from rating.errors import Refusal

_NEEDED_AT_ONCE = (
    "rating.estimate",
    "rating.quote",
    "tariff_db.books.current",
    "tariff_db.drafts",
    "tariff_db.settings",
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--request", metavar="FILE", help="fill the form from a JSON request")
    parser.add_argument(
        "--screenshot", metavar="FILE.png", help="save the window once it is painted, and exit"
    )


def run(arguments: argparse.Namespace) -> int:
    request = None
    if arguments.request:
        from usage_files.requests import read_json_file

        request = read_json_file(arguments.request)
    _find_a_screen(is_needed=not arguments.screenshot)
    # Start-up makes little garbage, so collecting waits. What it builds is then set aside for good.
    gc.disable()
    # PySide reads the source of every module that is imported after it, so these go first.
    for module in _NEEDED_AT_ONCE:
        import_module(module)
    try:
        from desktop import app
    except ImportError as error:
        raise Refusal(
            "window", f"The window needs a system library that is missing ({error}). See the README."
        ) from None
    else:
        window = app.open_window(request)
    finally:
        gc.freeze()
        gc.enable()
    if not arguments.screenshot:
        return app.run(window)
    from printing.files import write_file
    from ratedesk.commands.output import print_json

    write_file(arguments.screenshot, app.screenshot(window), "screenshot")
    if arguments.json:
        print_json({"screenshot": arguments.screenshot})
    return 0


def _find_a_screen(is_needed: bool) -> None:
    """With no screen Qt would abort the process."""
    if sys.platform == "linux" and not any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    ):
        if is_needed:
            raise Refusal(
                "window", "There is no screen to open the window on. `ratedesk --help` lists the commands."
            )
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
