import unicodedata

from hypothesis import given, settings
from hypothesis import strategies as st

from printing.text import cells_wide, render_text
from rating.report import Column, Customer, Fact, Notes, Report, Row, Table
from tests.support.sample_reports import chart, reports


def test_a_small_estimate():
    rows = (
        Row(("Energy", "$5.00"), detail="At 5 cents."),
        Row(("王明", "$10.00")),
        Row(("Total", "$15.00"), True),
    )
    table = Table((Column("Charge"), Column("Amount", figures=True)), rows)
    blocks = (table, Notes(("No tax was entered, so none is included here.",)), chart([20, 10, -10]))
    report = Report("Estimate", "January", Fact("Total", "$15.00"), (Fact("Energy", "100 kWh"),), blocks)
    assert render_text(report._replace(customer=Customer("<b>Søn</b>")), 35).split("\n") == [
        *("Estimate", "========", "January", "", "Total: $15.00", ""),
        "Customer  <b>Søn</b>",
        "Energy    100 kWh",
        "",
        "Charge  Amount",
        "--------------",
        "Energy   $5.00",
        "    At 5 cents.",
        "王明    $10.00",
        "--------------",
        "Total   $15.00",
        "",
        "Note: No tax was entered, so none",
        "      is included here.",
        "",
        "Cost by month",
        "Month 0   $20.00       |##########",
        "Month 1   $10.00       |.....",
        "Month 2  $-10.00  #####|",
        "",
        "This is an estimate, not a bill.",
    ]


def test_a_figure_is_never_cut_in_a_narrow_terminal():
    table = Table((Column("Amount", figures=True),) * 5, (Row(("$1,234,567.89",) * 5),))
    assert render_text(Report("Wide", blocks=(table,)), 40).count("$1,234,567.89") == 5


@given(st.text(st.sampled_from("a \x00\x07\x08\x1b\x9b\r\n\t\u202e\u2028\ud800"), max_size=12))
def test_control_characters_do_not_reach_the_terminal(typed):
    table = Table((Column(typed),), (Row((typed,), detail=typed),))
    text = render_text(Report(typed, typed, Fact(typed, typed), blocks=(table,), customer=Customer(typed)))
    assert not {unicodedata.category(letter) for letter in text.replace("\n", "")} & {"Cc", "Cf", "Cs", "Zl"}


@settings(max_examples=40)
@given(reports(), st.integers(160, 200))
def test_lines_fit_the_width(report, width):
    assert max(map(cells_wide, render_text(report, width).split("\n"))) <= width
