"""Reports shaped like real ones, for testing how they are shown. Their figures are not tariff prices."""

from decimal import Decimal

from rating.report import Bar, Chart, Column, Customer, Fact, Heading, Notes, Paragraph, Report, Row, Table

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
