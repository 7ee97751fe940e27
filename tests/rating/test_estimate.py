"""The printed estimate."""

from printing.pdf import render_pdf
from rating.estimate import bill_report, bill_summary
from rating.quote import quote
from tariff_db.books.files import built_in_files
from tests.support.book import bill, book_from
from tests.support.pdf import pdf_pages


def pages(*request, **fields):
    return pdf_pages(render_pdf(bill_report(bill(*request, **fields))))


def test_a_homes_fullest_estimate_fits_one_page():
    taxes = [{"name": "City franchise fee", "percent": "5.26"}, {"name": "Sales tax", "percent": "1.5"}]
    customer = {"name": "<b>Núñez & Søn</b>", "address": "100 Main St, Savannah", "account": "0042"}
    readings = {"on_peak_kwh": 700, "off_peak_kwh": 900, "time_of_use": True, "fac_per_kwh": "0.002"}
    (page,) = pages("MO910", "2009-01-15", start="2008-12-16", taxes=taxes, customer=customer, **readings)
    for words in ("<b>Núñez & Søn</b>", "Prices may have changed", "entered by hand", "95%", "not a bill"):
        assert words in page


def test_the_interim_charge_is_explained_even_when_it_ended_inside_the_period():
    (page,) = pages("MO860", "2006-03-10", start="2006-02-09", kwh=1200)
    assert "may be refunded" in page
    assert "1,200 kWh × 20/30 × $0.003057 = $2.45" in page


def test_the_steam_factor_shows_its_parts_and_the_one_rounding():
    (page,) = pages("MO981", "2007-07-15", mmbtu=4000, mmbtu_per_hour=10)
    for part in (
        "2006 Q2 $0.0074",
        "2006 Q3 -$0.0924",
        "2006 Q4 $0.2552",
        "2007 Q1 $0.1952",
        "figure $0.0001",
        "$0.3655",
    ):
        assert part in page


def test_an_entered_factor_shows_no_filed_parts():
    (page,) = pages("MO981", "2007-07-15", mmbtu=4000, mmbtu_per_hour=10, qca_per_mmbtu="0.3654")
    assert "2006 Q2" not in page


def test_a_corrected_price_says_what_the_scan_shows():
    source = bill("MO941", "2007-07-15", kwh=100).lines[1].explain().source
    assert "Sheet 28" in source and "shows 1.070" in source


def test_the_summary_has_the_arithmetic():
    summary = bill_summary(bill("MO910", "2008-01-15", kwh=1200)).splitlines()
    assert summary[0] == "Bill estimate: $82.96"
    assert "Winter energy, over 650 kWh: 550 kWh × $0.0529 = $29.10 (Sheet 18)" in summary


def test_two_blocks_of_one_size_are_told_apart():
    files = built_in_files()
    files["mps/MO919.toml"] = files["mps/MO919.toml"].replace("up_to = 10000", "up_to = 5000")
    result = quote(book_from(files), {"schedule": "MO919", "date": "2005-01-15", "kwh": 6000})
    assert [line.label for line in result.lines[1:3]] == [
        "Energy, next 2,000 kWh",
        "Energy, 3,000 to 5,000 kWh",
    ]
    assert "from 3,000 up to 5,000 kWh" in result.lines[2].explain().working[0]
