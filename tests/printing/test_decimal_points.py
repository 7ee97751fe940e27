from printing.text import render_text
from rating.report import Column, Report, Row, Table


def table(title, *cells):
    return Table((Column("Month"), Column(title, figures=True)), tuple(Row(("May", cell)) for cell in cells))


def test_quantities_line_up_on_the_point():
    text = render_text(Report("Usage", blocks=(table("kWh", "348,425.8", "325,705.27", "900"),)))
    assert [line for line in text.splitlines() if line.startswith("May")] == [
        "May    348,425.8",
        "May    325,705.27",
        "May        900",
    ]


def test_prices_sheets_and_mixed_columns_stay_flush_right():
    for one in (
        table("Price", "$7.06", "$0.0720"),
        table("Sheet", "2", "6.5"),
        table("Result", "1.5", "12 kW"),
    ):
        assert one.missing_decimals() == [("", ""), ("", "")]
