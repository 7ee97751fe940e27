"""Reports shaped like real ones, for testing how they are shown. Their figures are not tariff prices."""

from decimal import Decimal
from operator import mul

from hypothesis import strategies as st

from rating.report import (
    Bar,
    Chart,
    Column,
    Customer,
    Fact,
    Facts,
    Heading,
    Notes,
    Paragraph,
    Report,
    Row,
    Table,
)

COLUMNS = (
    Column("Charge"),
    Column("Quantity", figures=True),
    Column("Price", figures=True),
    Column("Amount", figures=True),
    Column("Sheet"),
)
SENTENCE = "The cost of fuel changes from month to month, and this line passes part of the change on to you. "


def charges(count):
    rows = [
        Row((f"Charge {n:03}", f"{n * 37:,} kWh", "$0.0512", f"${n * 3:,}.25", "18")) for n in range(count)
    ]
    return Table(COLUMNS, (*rows, Row(("Total", "", "", "$123.45", ""), strong=True)))


def rider(name):
    leads = ("What it is.", "Why it is on this bill.", "How it was worked out.")
    return (Heading(name), *(Paragraph(SENTENCE * 2, lead) for lead in leads))


def home_estimate():
    """Seven charges, two taxes, three notes, two riders and a customer."""
    table = charges(9)
    rows = [
        row._replace(detail="A line of detail.") if n in (2, 6) else row for n, row in enumerate(table.rows)
    ]
    labels = ("Territory", "Bill date", "Season", "Energy", "Dwellings", "Rates of", "Town")
    return Report(
        "Bill estimate",
        "Residential General Use, January 2008",
        Fact("Estimated total", "$123.45"),
        tuple(Fact(label, "January 15, 2008") for label in labels),
        (
            table._replace(rows=tuple(rows)),
            Notes((SENTENCE, SENTENCE * 2, SENTENCE)),
            *rider("First rider"),
            *rider("Second rider"),
        ),
        Customer("<b>Núñez & Søn</b>", "12 Main Street\nSavannah, MO 64485", "0012-3456"),
    )


def chart(values, label="Month {}"):
    bars = (Bar(label.format(n), Decimal(v), f"${v:,}.00", marked=n == 1) for n, v in enumerate(values))
    return Chart("Cost by month", tuple(bars))


@st.composite
def reports(draw):
    """Any shape of report, in words from none to far too many."""
    words = st.sampled_from(["", "Energy", "Two words", "a\nb", SENTENCE, SENTENCE * 5, "W" * 200])
    figures = st.sampled_from(["", "$1.00", "1,200 kWh", "-$1,234,567.89"])
    facts = st.lists(st.builds(Fact, words, words), max_size=6).map(tuple)

    def table(kinds):
        cells = st.tuples(*(figures if kind else words for kind in kinds))
        rows = st.lists(st.builds(Row, cells, st.booleans(), words), max_size=5).map(tuple)
        return st.builds(Table, st.tuples(*(st.builds(Column, words, st.just(kind)) for kind in kinds)), rows)

    values = st.builds(mul, st.lists(st.integers(-999, 99999), max_size=12), st.sampled_from([1, 2, 10]))
    block = st.one_of(
        st.builds(Heading, words),
        st.builds(Paragraph, words, words),
        st.builds(Facts, facts),
        st.builds(Notes, st.tuples(words, words)),
        st.lists(st.booleans(), min_size=2, max_size=9).flatmap(table),
        st.builds(chart, values, words),
    )
    blocks, customer = st.lists(block, max_size=5).map(tuple), st.builds(Customer, words, words, words)
    return draw(
        st.builds(Report, words, words, st.builds(Fact, words, words), facts, blocks, customer, words)
    )
