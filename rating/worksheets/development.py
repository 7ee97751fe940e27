"""Whether a new or growing plant qualifies for an Economic Development Rider."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from rating.dates import long_date
from rating.errors import Refusal
from rating.money import HUNDRED, ZERO
from rating.tariff.book import Book
from rating.words import counted, measured, number
from rating.worksheets.figures import LP, MPS, TERRITORY, Terms, key_of, percent_beside, rounded
from rating.worksheets.inputs import Day, Number, Values, When, YesOrNo
from rating.worksheets.working import FOR_CUSTOMERS, Page, Worksheet

_IN_LP, _IN_MPS = When("territory", (LP,)), When("territory", (MPS,))
_MOST_KW = 10**6


class _Test(NamedTuple):
    label: str
    passed: bool
    working: str
    sheet: str


_INPUTS = (
    TERRITORY,
    Day("date", "Date of the contract"),
    Number("annual_kwh", "Energy in a year", "kWh", 10**10),
    Number(
        "summer_peak_kw",
        "Summer peak demand",
        "kW",
        _MOST_KW,
        least=1,
        hint="June to September. L&P: on-peak. MPS: as billed.",
    ),
    Number(
        "peak_kw", "Highest demand", "kW", _MOST_KW, optional=True, hint="If higher than the summer peak."
    ),
    Number("connected_kw", "Connected load", "kW", _MOST_KW, when=_IN_LP),
    Number("jobs", "New full-time jobs", "", 10**6, whole=True, when=_IN_LP),
    Number(
        "others_kw",
        "Demand already on the discount",
        "kW",
        _MOST_KW,
        optional=True,
        when=_IN_LP,
        hint="All other customers together.",
    ),
    YesOrNo("large_rate", "On a large general or power rate"),
    YesOrNo("separately_metered", "New, separately metered load"),
    YesOrNo("government_incentive", "Has a government incentive"),
    YesOrNo("sells_to_public", "Sells straight to the public"),
    YesOrNo(
        "already_committed",
        "Already committed to the site",
        hint="L&P: before the discount began. MPS: before applying.",
    ),
    YesOrNo("special_contract", "Has a special contract", when=_IN_MPS),
    YesOrNo("leap_year", "The year has February 29", optional=True, when=_IN_MPS),
)


def _work(book: Book, values: Values, page: Page) -> None:
    terms = development_terms(book, values["territory"], values["date"], "date")
    page.subject = f"{values['territory']}, Sheets {terms.revision.rules_sheets}"
    peak = max(values["summer_peak_kw"], values["peak_kw"] or ZERO)
    load_factor = _load_factor(page, terms, values, peak)
    by_territory = _lp_tests if values["territory"] == LP else _mps_tests
    tests = [*by_territory(terms, values, load_factor, peak), *_shared_tests(terms, values)]
    for test in tests:
        page.step(test.label, "Met" if test.passed else "Not met", sheet=test.sheet, working=test.working)
    failed = [test.label for test in tests if not test.passed]
    page.outputs |= {"eligible": not failed, "tests_not_met": failed}
    verdict = "Every test is met. The company must still accept the contract."
    if failed:
        verdict = f"{counted(len(failed), 'test')} not met."
    page.answer("Qualifies", "No" if failed else "Yes", terms.sheet, verdict)
    page.notes(terms.revision.terms)


def development_terms(book: Book, territory: str, day: date, field: str) -> Terms:
    return Terms(book, f"DEVELOPMENT-TESTS-{key_of(territory).upper()}", day, field)


def _load_factor(page: Page, terms: Terms, values: Values, peak: Decimal) -> Decimal:
    kwh, summer = values["annual_kwh"], values["summer_peak_kw"]
    hours = terms["year_hours"].value + 24 * bool(values["leap_year"])
    if kwh > peak * hours and values["peak_kw"]:
        most = measured(peak * hours, "kWh")
        raise Refusal(
            "annual_kwh", f"{measured(peak, 'kW')} can deliver at most {most} in a year. Check both."
        )
    load_factor: Decimal = kwh * HUNDRED / (summer * hours)
    page.outputs["load_factor_percent"] = rounded(load_factor, 2)
    working = (
        "Your energy, as a share of running at your summer peak all year: "
        f"{measured(kwh, 'kWh')} ÷ ({measured(summer, 'kW')} × {number(hours)} hours)."
    )
    shown = percent_beside(load_factor, terms["load_factor"].value)
    page.step("Annual load factor", shown, sheet=terms.sheet, working=working)
    return load_factor


def _lp_tests(terms: Terms, values: Values, load_factor: Decimal, peak: Decimal) -> Iterator[_Test]:
    least, connected, most, jobs, combined = (
        terms[name] for name in ("load_factor", "connected_kw", "most_kw", "jobs", "combined_kw")
    )
    working = "Expected within one year."
    yield _Test(f"Load factor of {least.text} or more", load_factor >= least.value, working, least.sheet)
    label, working = f"Connected load of {connected.text} or more", "All of your equipment, added up."
    yield _Test(label, values["connected_kw"] >= connected.value, working, connected.sheet)
    working = f"The highest is {measured(peak, 'kW')}."
    yield _Test(f"Demand of {most.text} or less", peak <= most.value, working, most.sheet)
    label = f"At least {number(jobs.value)} new full-time jobs"
    yield _Test(label, values["jobs"] >= jobs.value, "Made in the first year, and kept.", jobs.sheet)
    together = peak + (values["others_kw"] or 0)
    working = f"With this plant it is {measured(together, 'kW')}."
    if values["others_kw"] is None:
        working = "Other customers' demand was not entered."
    label = f"No more than {combined.text} on the discount in all"
    yield _Test(label, together <= combined.value, working, combined.sheet)
    yield _Test("A government incentive", values["government_incentive"], "", jobs.sheet)
    working = f"The discount began on {long_date(terms.program.revisions[0].effective)}."
    yield _Test(
        "Not committed before the discount began", not values["already_committed"], working, terms.sheet
    )


def _mps_tests(terms: Terms, values: Values, load_factor: Decimal, peak: Decimal) -> Iterator[_Test]:
    least, demand = terms["load_factor"], terms["least_kw"]
    working = "Expected within two years, and kept up."
    yield _Test(f"Load factor over {least.text}", load_factor > least.value, working, least.sheet)
    working = f"The highest is {measured(peak, 'kW')}."
    yield _Test(f"Demand of {demand.text} or more", peak >= demand.value, working, demand.sheet)
    yield _Test("No other special contract", not values["special_contract"], "", terms.sheet)
    yield _Test("A government incentive", values["government_incentive"], "", terms.sheet)
    yield _Test("Not committed before applying", not values["already_committed"], "", demand.sheet)


def _shared_tests(terms: Terms, values: Values) -> Iterator[_Test]:
    yield _Test("A large general or large power rate", values["large_rate"], "", terms.sheet)
    yield _Test("New load, separately metered", values["separately_metered"], "", terms.sheet)
    yield _Test("Does not sell straight to the public", not values["sells_to_public"], "", terms.sheet)


ELIGIBILITY = Worksheet(
    "economic-development",
    "Economic development tests",
    FOR_CUSTOMERS,
    "Whether a new or growing plant qualifies for a discount, and its load factor.",
    lambda book: _INPUTS,
    _work,
)
