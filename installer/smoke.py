"""Uses a frozen app as a desk would, with no Python on the path and nothing from the checkout."""

import json
import os
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from PIL import Image
from pypdf import PdfReader

from installer.tools import IS_WINDOWS, BuildError, require, run
from resources import VERSION

# By the tariff: 7.06 + 650 × 0.0720 + 550 × 0.0529.
QUOTE, TOTAL = ("quote", "MO910", "--date", "2008-01-15", "--kwh", "1200"), "82.96"
_READINGS = [("Start", "kWh"), ("2008-01-01 00:00", 1.5), ("2008-01-01 01:00", 2.25), ("2008-01-01 02:00", 3)]
_FEWEST_COLOURS = 100  # A window with no text has a few dozen.


class Desk:
    """Runs `command` in `folder`, which also holds its data."""

    def __init__(self, command: Sequence[str | Path], folder: Path) -> None:
        self.command, self.folder = command, folder
        # Windows starts no program without the first, and has no folder for scratch files without the second.
        system = {name: os.environ[name] for name in ("SYSTEMROOT", "TEMP")} if IS_WINDOWS else {}
        self.environment = system | {"RATEDESK_HOME": str(folder / "data")}

    def says(self, *words: str, status: int = 0) -> str:
        try:
            return run(*self.command, *words, status=status, folder=self.folder, env=self.environment)
        except BuildError as error:
            # The log is about to go with its folder.
            logs = [log.read_text(encoding="utf-8") for log in self.folder.rglob("errors.log")]
            raise BuildError("\n".join([str(error), *logs])) from None

    def answers(self, *words: str, status: int = 0) -> Any:
        return json.loads(self.says(*words, "--json", status=status))

    def write(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text, encoding="utf-8")
        return name


def smoke_test(app: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        try_everything(Desk([app / "ratedesk"], Path(folder)))
        if IS_WINDOWS:
            paints_the_window(Desk([app / "ratedeskw"], Path(folder)))


def try_everything(desk: Desk) -> None:
    for check in _CHECKS:
        check(desk)
        print(f"  {check.__name__.replace('_', ' ')}", flush=True)


def quotes_a_bill(desk: Desk) -> None:
    _expect("The version", desk.says("--version").strip(), f"Ratedesk {VERSION}")
    _expect("The bill", desk.answers(*QUOTE)["total"], TOTAL)


def gives_exit_statuses(desk: Desk) -> None:
    _expect("The refused field", desk.answers(*QUOTE[:-1], "lots", status=1)["error"]["field"], "kwh")
    desk.says("no-such-command", status=2)


def writes_a_pdf(desk: Desk) -> None:
    Image.new("RGB", (200, 80), "navy").save(desk.folder / "logo.jpg")
    desk.says("settings", "set", "--logo", "logo.jpg")
    # The house font has no Hebrew, so HarfBuzz is put to work.
    desk.says(*QUOTE, "--customer-name", "Núñez", "--customer-address", "שלום", "--pdf", "estimate.pdf")
    page = PdfReader(desk.folder / "estimate.pdf").pages[0]
    require(all(word in page.extract_text() for word in (TOTAL, "Núñez")), "The PDF lacks the total or name.")
    _expect("The number of logos", len(page.images), 1)


def reads_usage_files(desk: Desk) -> None:
    desk.write("usage.csv", "\n".join(f"{start},{kwh}" for start, kwh in _READINGS))
    workbook = Workbook()
    for row in _READINGS:
        workbook.worksheets[0].append(list(row))
    workbook.save(desk.folder / "usage.xlsx")
    for name in ("usage.csv", "usage.xlsx"):
        _expect(f"The usage in {name}", desk.answers("usage", name)["total_kwh"], "6.75")


def runs_a_worksheet(desk: Desk) -> None:
    sales = {"quarter_mmbtu": 500_000, "year_ago_quarter_mmbtu": 500_000, "year_mmbtu": 2_000_000}
    name = desk.write("qca.json", json.dumps({"fuel_per_mmbtu": "4.005", **sales}))
    # By the tariff: 80% × (4.005 − 3.005) × 500,000 ÷ 2,000,000.
    _expect("The steam factor", desk.answers("calc", "qca", name)["cqca"], "0.2000")


def paints_the_window(desk: Desk) -> None:
    picture = desk.folder / "window.png"
    picture.unlink(missing_ok=True)
    request = desk.write(
        "request.json", json.dumps({"schedule": QUOTE[1], "date": QUOTE[3], "kwh": QUOTE[5]})
    )
    desk.says("open", "--request", request, "--screenshot", picture.name)
    with Image.open(picture) as window:
        require(window.getcolors(_FEWEST_COLOURS) is None, "The window was painted blank.")


def has_every_module_and_page(desk: Desk) -> None:
    desk.says("--self-check")


def _expect(what: str, found: object, expected: object) -> None:
    require(found == expected, f"{what} is {found!r}, not {expected!r}.")


_CHECKS: tuple[Callable[[Desk], None], ...] = (
    quotes_a_bill,
    gives_exit_statuses,
    writes_a_pdf,
    reads_usage_files,
    runs_a_worksheet,
    paints_the_window,
    has_every_module_and_page,
)
