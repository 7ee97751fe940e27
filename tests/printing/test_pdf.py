from datetime import date
from io import BytesIO
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

from printing.letterhead import Letterhead
from printing.pages import lay_out
from printing.pdf import render_pdf
from printing.strips import Text
from rating.report import Column, Customer, Fact, Heading, Notes, Paragraph, Report, Row, Table
from tests.support.pdf import pdf_pages, pdf_text
from tests.support.sample_reports import charges, chart, home_estimate, reports

DAY = date(2008, 1, 20)
DISCLAIMER = "This is an estimate, not a bill."


def test_a_home_estimate_is_one_letter_page_with_everything_on_it():
    letterhead = Letterhead("Example Light & Power", "816-555-0100", "Desk 4")
    data = render_pdf(home_estimate(), letterhead, reference="K7M-42Q", printed_on=DAY)
    (page,) = pdf_pages(data)
    for words in (
        *("Example Light & Power", "816-555-0100", "Reference K7M-42Q", "January 20, 2008 by Desk 4"),
        *("<b>Núñez & Søn</b>", "Account 0012-3456", "Estimated total $123.45", "Page 1 of 1"),
        *("Charge 002 74 kWh $0.0512 $6.25 18 A line of detail.", "Second rider What it is. The cost"),
    ):
        assert words in page
    assert page.count(DISCLAIMER) == 2
    reader = PdfReader(BytesIO(data))
    assert list(reader.pages[0].mediabox) == [0, 0, 612, 792]
    assert reader.metadata.title == "Bill estimate: Residential General Use, January 2008"
    fonts = [font.get_object() for font in reader.pages[0]["/Resources"]["/Font"].values()]
    assert len(fonts) == 2
    assert all(
        "SourceSansPro" in font["/BaseFont"] and font["/FontDescriptor"]["/FontFile2"] for font in fonts
    )


def test_an_empty_letterhead_prints_nothing_in_its_place():
    text = pdf_text(render_pdf(Report("Bill estimate"), printed_on=DAY))
    assert text == f"Bill estimate Prepared January 20, 2008 {DISCLAIMER} {DISCLAIMER} Page 1 of 1"


def test_a_few_lines_too_many_are_set_smaller_to_save_a_sheet():
    report = home_estimate()
    longer = report._replace(blocks=(charges(13), *report.blocks[1:]))
    assert len(lay_out(longer, Letterhead(), "", DAY, 1)) == 2
    assert len(pdf_pages(render_pdf(longer))) == 1


def test_a_long_table_repeats_its_header_and_loses_no_row():
    pages = pdf_pages(render_pdf(Report("Year", blocks=(charges(300),)), reference="K7M"))
    assert len(pages) > 5
    for number, page in enumerate(pages, 1):
        assert page.count("Charge Quantity Price Amount Sheet") == 1
        assert "Reference K7M" in page
        assert page.endswith(f"{DISCLAIMER} Page {number} of {len(pages)}")
    assert all(" ".join(pages).count(f"Charge {n:03}") == 1 for n in range(300))


@pytest.mark.parametrize("rows", range(24, 40))
def test_no_total_or_heading_is_stranded_wherever_the_page_ends(rows):
    after = (Heading("Next"), chart([1, 2] * 6), Heading("Last"), Paragraph("Closing words."))
    pages = lay_out(Report("Year", blocks=(charges(rows), *after)), Letterhead(), "", DAY, 1)
    page_of = {mark.text: n for n, page in enumerate(pages) for mark in page if isinstance(mark, Text)}
    assert page_of["Total"] == page_of[f"Charge {rows - 1:03}"]
    assert page_of["Next"] == page_of["Cost by month"] == page_of["Month 0"]
    assert page_of["Last"] == page_of["Closing words."]


def test_a_long_name_without_spaces_wraps_whole():
    name = "Wolfeschle" * 20
    assert name in pdf_text(render_pdf(Report("Estimate", customer=Customer(name)))).replace(" ", "")


def test_text_taller_than_a_page_goes_on_to_the_next():
    words = "zebra " * 2500
    table = Table((Column("Words"), Column("Amount", True)), (Row((words, "$1.00"), detail=words),))
    report = Report("Long", facts=(Fact("Long", words),), blocks=(table, Notes((words,))))
    assert pdf_text(render_pdf(report._replace(customer=Customer("", words)))).count("zebra") == 5 * 2500


def test_nine_columns_of_millions_keep_each_figure_whole():
    columns = tuple(Column(f"Rather long title {n}", figures=True) for n in range(9))
    table = Table(columns, (Row(("-$12,345,678.90",) * 9, strong=True),))
    assert pdf_text(render_pdf(Report("Wide", blocks=(table,)))).count("-$12,345,678.90") == 9


@pytest.mark.parametrize("count", [1, 6, 12, 16])
def test_a_short_chart_shows_every_label_and_figure(count):
    drawn = chart([n * 1111 - 2000 for n in range(count)])
    text = pdf_text(render_pdf(Report("Chart", blocks=(drawn,))))
    assert all(bar.label in text and bar.text in text for bar in drawn.bars)


def test_a_crowded_chart_marks_its_highest_and_lowest():
    text = pdf_text(render_pdf(Report("Chart", blocks=(chart(range(-20, 100)),))))
    assert "$99.00 $-20.00 Month 0 Month 12 Month 24" in text


@settings(max_examples=40)
@given(reports(), st.sampled_from([Letterhead(), Letterhead("Company " * 20, "555", "Desk " * 20)]))
def test_no_text_overlaps_or_leaves_the_margins(report, letterhead):
    for page in lay_out(report, letterhead, "K7M", DAY, 1):
        texts = [mark for mark in page if isinstance(mark, Text)]
        boxes = [
            (t.x, t.x + t.style.width(t.text), t.y - t.style.size * 0.75, t.y + t.style.size * 0.2)
            for t in texts
        ]
        for left, right, top, bottom in boxes:
            assert -0.1 <= left <= right <= 512.1
            assert 0 <= top <= bottom <= 718
        for a, b in combinations(boxes, 2):
            assert a[1] <= b[0] + 0.1 or b[1] <= a[0] + 0.1 or a[3] <= b[2] or b[3] <= a[2]
