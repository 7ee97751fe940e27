import copy
from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rating.fields import FIGURES, OPTIONS
from rating.tariff.book import book_of
from rating.tariff.checking import check_documents
from rating.updates.doubts import tariff_doubts
from rating.updates.trial import trial_faults
from tariff_db.books.files import checked_documents
from tariff_db.books.toml_text import parse
from tests.support.updates import FILES, HOME, edited

DOCUMENTS = checked_documents(FILES)
FAC, TIMED, CONTRACT = "riders/FAC.toml", "mps/MO600.toml", "steam/MO982.toml"
DISCOUNT, LOSS, STEAM = "riders/ECONOMIC-DEVELOPMENT.toml", "riders/METERING-LOSS.toml", "steam/MO981.toml"


def problems_in(files):
    ((name, text),) = files.items()
    document, problems = parse(name, text)
    return problems or check_documents({**DOCUMENTS, name: document})


def line_of(text):
    number = next(number for number, line in enumerate(FILES[HOME].splitlines(), 1) if text in line)
    return f"line {number}"


def book_with(documents):
    return book_of("test", {document["code"]: document for document in {**DOCUMENTS, **documents}.values()})


@pytest.mark.parametrize(
    ("name", "old", "new", "key", "words"),
    [
        (HOME, "7.06", '"seven"', "revisions[3].prices.service", "a number without quotes"),
        (HOME, "7.06", "$7.06", "line", "no $"),
        (HOME, "7.06", "7,06", "line", "like 0.0720"),
        (HOME, "7.06", "nan", "revisions[3].prices.service", "below"),
        (HOME, "7.06", "1e30", "revisions[3].prices.service", "below"),
        (HOME, "7.06", "9" * 3000, "revisions[3].prices.service", "below"),
        (HOME, "7.06", "9" * 9000, "line", "too long"),
        (HOME, "7.06", "1e" + "9" * 30, "", "exponent"),
        (HOME, "7.06", "[\n" * 5000, "", "nested"),
        (HOME, "7.06", "[" * 20 + "]" * 20, "", "nested"),
        (HOME, "service = 7.06", "a." * 900 + "a = 1", "line", "short keys"),
        (HOME, "7.06", "-7.06", "revisions[3].prices.service", "negative"),
        (HOME, "service = 7.06", "servce = 7.06", "revisions[3].prices.servce", "Did you mean service?"),
        (HOME, "service = 7.06", "", "revisions[3].prices.service", "Service charge"),
        (HOME, "service = 7.06", "service = 7.06\nextra = 1", "revisions[3].prices.extra", "Unknown key"),
        (HOME, "2006-03-01", '"2006-03-01"', "revisions[2].effective", "without quotes"),
        (HOME, "2006-03-01", "3/1/2006", "line", "like 2007-05-31"),
        (HOME, "2006-03-01", "2007-05-31", "revisions[2].effective", "Two revisions"),
        (HOME, "2006-03-01", "2006-03-01\nthrough = 2007-06-30", "revisions[2].through", "Overlaps"),
        (HOME, "2006-03-01", "2006-03-01\nthrough = 2006-12-31", "revisions[2].through", "2007-01-01 to"),
        (HOME, 'sheet = "18"', "", "sheet", "Missing"),
        (HOME, 'sheet = "18"', 'sheet = "1\\u001b8"', "sheet", "cannot be printed"),
        (HOME, '"per_bill"', '"per_month"', "charges[1].kind", "not known"),
        (
            HOME,
            '{ price = "winter_over"',
            '{ up_to = 900, price = "winter_over"',
            "charges[3].blocks[2].up_to",
            "no price",
        ),
        (HOME, 'season = "winter"', 'season = "summer"', "charges", "No energy charge applies in winter"),
        (HOME, 'line = "customer"', 'line = "customer"\nclass = "E"', "charges", "never be billed"),
        (HOME, '"lp_secondary"', '"lp_second"', "riders.FAC", "Did you mean lp_secondary?"),
        (HOME, '"MO910"', '" MO910"', "code", "no spaces"),
        (HOME, '"MO910"', '"../MO910"', "code", "capital letters"),
        (HOME, '["home"]', "[]", "customers", "at least one"),
        (STEAM, '"ratchet"', '"rachet"', "determinants[1].kind", "not known"),
        (STEAM, "percent = 80", "percent = 800", "determinants[1].percent", "at most 100"),
        (CONTRACT, 'entered_as = "contract', 'entered_as = "fuel', "contract", "No charge bills"),
        (FAC, '"factor"', '"fator"', "method", "not known"),
        (FAC, "lp_primary = 0.0000", 'lp_primary = "x"', "revisions[1].prices.lp_primary", "number"),
        (LOSS, "primary = 1.5", "primary = 150", "revisions[1].prices.primary", "at most 100"),
        (DISCOUNT, '"edr_year"', '"metering"', "option", "contract years"),
        ("book.toml", "from = 10, to = 22", "from = 11, to = 22", "periods.lp.summer_weekday", "10:00"),
        ("book.toml", 'code = "MPS"', "", "territories[2].code", "Missing"),
    ],
    ids=lambda value: value[:24],
)
def test_one_slip_is_one_problem(name, old, new, key, words):
    (problem,) = problems_in(edited(old, new, name))
    assert (problem.file, problem.key) == (name, line_of(old) if key == "line" else key)
    assert words in problem.message


def test_every_bad_line_is_reported():
    text = FILES[HOME].replace("5.80", "five").replace("0.0529", "5.29 cents")
    assert [problem.key for problem in problems_in({HOME: text})] == [line_of("5.80"), line_of("0.0529")]


def test_a_period_with_no_price_is_a_problem():
    problems = problems_in(edited('of = "shoulder_kwh"', 'of = "on_peak_kwh"', TIMED))
    assert [problem.message for problem in problems] == [
        "No charge bills shoulder_kwh in summer. Add one, even at a price of 0."
    ]


def test_the_built_in_book_raises_no_doubt(book):
    for code in book.codes("schedule", "rider", "program"):
        assert not list(tariff_doubts(book, book.tariff(code), None))


@pytest.mark.parametrize(
    ("price", "words"),
    [("70.6", "11 times larger"), ("0.706", "9 times smaller"), ("706", "113 times"), ("14", "")],
)
def test_a_slipped_decimal_point_is_doubted_between_revisions(price, words):
    book = book_with({HOME: parse(HOME, FILES[HOME].replace("7.06", price))[0]})
    doubts = [message for _, message in tariff_doubts(book, book.tariff("MO910"), None)]
    assert [words in doubt for doubt in doubts] == [True] * bool(words)


def test_the_trial_finds_what_would_crash():
    document = copy.deepcopy(DOCUMENTS[HOME])
    document["riders"]["FAC"] = "unknown"
    assert [code for code, _ in trial_faults(book_with({HOME: document}), {"MO910"})] == ["MO910"]


def slots(whole):
    for key, part in whole.items() if isinstance(whole, dict) else enumerate(whole):
        if not isinstance(part, Decimal):
            yield whole, key
        if isinstance(part, dict | list):
            yield from slots(part)


ODD_VALUES = [*FIGURES, *OPTIONS, "summer", "rider", "", 0, 1, 999_999_999, date(2199, 12, 31), [], {}, None]


@settings(max_examples=25)
@given(
    st.sampled_from([HOME, TIMED, CONTRACT, STEAM, DISCOUNT, "mps/MO720.toml", "lp/MO972.toml"]), st.data()
)
def test_a_book_that_passes_the_check_quotes(name, data):
    document = copy.deepcopy(DOCUMENTS[name])
    places = list(slots(document))
    whole, key = places[data.draw(st.integers(0, len(places) - 1))]
    if (value := data.draw(st.sampled_from(ODD_VALUES))) is None:
        del whole[key]
    else:
        whole[key] = value
    if not check_documents({**DOCUMENTS, name: document}):
        assert not list(trial_faults(book_with({name: document}), {document["code"]}))
