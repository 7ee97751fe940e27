"""What the page shows until a change is considered: how far the book reaches, and how to extend it."""

from rating.dates import long_date
from rating.report import Block, Column, Heading, Paragraph, Report, Row, Table
from rating.tariff.book import Book
from rating.tariff.model import ADDS_FACTOR

_STEPS = (
    ("1. Export.", "Write the book in use to a folder. It has one text file for each schedule and rider."),
    ("2. Edit.", "Add the filed revision to its file, in any text editor."),
    ("3. Check.", "Choose the folder, or a zip file from the rate analyst. Every problem is listed here."),
    ("4. Install.", "First you see each price that changes, and sample bills. The earlier book is kept."),
)
_COLUMNS = (Column("Prices"), Column("On file through", figures=True))


def welcome_report(book: Book) -> Report:
    territories = ((one.name, one.known_through) for one in book.general.territories.values())
    riders = (one for one in map(book.rider, book.codes("rider")) if one.method == ADDS_FACTOR)
    ends = (*territories, *((one.title, one.revisions[-1].through) for one in riders))
    blocks: tuple[Block, ...] = (
        Table(_COLUMNS, tuple(Row((name, long_date(day) if day else "No end")) for name, day in ends)),
        Paragraph("A bill dated later carries a warning, on the screen and on paper."),
        Heading("To add a fuel or quarterly cost factor"),
        Paragraph("Press Add a factor. It needs no files."),
        Heading("To add a new rate or revision"),
        *(Paragraph(text, lead) for lead, text in _STEPS),
    )
    return Report("How far the book reaches", blocks=blocks)
