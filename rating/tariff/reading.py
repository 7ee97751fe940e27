"""Schedules, riders and programs from their files' tables."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date

from rating.charges import LINE_KINDS, read_charge
from rating.dates import DAY
from rating.determinants import read_determinants
from rating.fields import FACTORS, OPTIONS, READINGS, TERMS
from rating.tariff import model
from rating.tariff.items import read_items
from rating.tariff.limits import Limit
from rating.tariff.model import Contract, FactorPart, Program, Revision, Rider, Schedule
from rating.tariff.prices import PriceTable
from rating.tariff.scope import Scope
from rating.tariff.spec import Spec
from rating.words import listed

MINIMUM_DEMAND = "minimum_kw"
# A fault in one of these may hide the use of a price.
_PRICE_USERS = ("charges", "item_groups", "figures", "contract", "classes", "method", "option")
_METHODS = (model.ADDS_CHARGES, model.REDUCES_READINGS, model.ADDS_FACTOR, model.DISCOUNTS_BILL)

# Adds what one kind of tariff has to the bare revision.
_Completion = Callable[[Revision, Spec, PriceTable], Revision]


def read_schedule(spec: Spec) -> Schedule:
    if not spec.texts("customers", model.CUSTOMERS):
        spec.complain_of_absence("customers", f"List at least one of {listed(model.CUSTOMERS)}.")
    return Schedule(
        *_heading(spec),
        _revisions(spec, _complete_schedule),
        territory=spec.text("territory"),
        customers=spec.texts("customers", model.CUSTOMERS),
        voltage=spec.choice("voltage", model.VOLTAGES, ""),
        requires=spec.texts("requires"),
        commitment=spec.text("commitment", ""),
    )


def read_rider(spec: Spec) -> Rider:
    method = spec.choice("method", _METHODS)
    is_factor, is_discount = method == model.ADDS_FACTOR, method == model.DISCOUNTS_BILL
    option = spec.choice("option", OPTIONS, "")
    classes = _rider_classes(spec, method, option)
    of = spec.choice("of", READINGS) if is_factor else ""
    unit = f"$/{READINGS[of].unit}" if of else "%"

    def complete(revision: Revision, entry: Spec, prices: PriceTable) -> Revision:
        if method and method != model.ADDS_CHARGES:
            for name, label in classes.items():
                prices.take(name, label, unit if of or not is_factor else "", signed=is_factor)
        if is_discount:
            prices.take(MINIMUM_DEMAND, "Demand that sets the minimum bill", "kW")
        revision = _with_charges(revision, entry, prices)
        if method == model.ADDS_CHARGES and not revision.charges and not entry.has_faults_in("charges"):
            entry.complain_of_absence("charges", "List at least one charge.")
        return replace(revision, not_with=entry.texts("not_with"))

    if not method:
        spec.skip_the_rest()
    return Rider(
        *_heading(spec),
        _revisions(spec, complete, gaps_allowed=is_factor or not method),
        why=spec.text("why"),
        method=method,
        label=spec.text("label"),
        option=option,
        classes=classes,
        changes_class=_texts_by_name(spec.table("changes_class")),
        of=of,
        entered_as=spec.choice("entered_as", FACTORS) if is_factor else "",
        parts=tuple(map(_factor_part, spec.tables("parts") if is_factor else ())),
        minimum_covers=spec.texts("minimum_covers", LINE_KINDS),
    )


def _rider_classes(spec: Spec, method: str, option: str) -> Mapping[str, str]:
    if method not in (model.REDUCES_READINGS, model.DISCOUNTS_BILL):
        classes = _texts_by_name(spec.table("classes"))
        if method == model.ADDS_FACTOR and not classes:
            spec.complain_of_absence("classes", "List at least one class.")
        return classes
    choices = dict(OPTIONS[option].choices) if option else {}
    if not choices:
        spec.complain_of_absence("option", "This method needs an option that has choices.")
    elif method == model.DISCOUNTS_BILL and not all(map(str.isdigit, choices)):
        spec.complain("option", "A discount needs an option whose choices are contract years.")
        return {}
    return choices


def read_program(spec: Spec) -> Program:
    def complete(revision: Revision, entry: Spec, prices: PriceTable) -> Revision:
        figures = entry.table("figures")
        for name in figures.names():
            figure = figures.table(name)
            prices.take(name, figure.text("label"), figure.text("unit", ""), signed=True, billed=False)
        return revision

    return Program(*_heading(spec), _revisions(spec, complete, gaps_allowed=True))


def _heading(spec: Spec) -> tuple[str, str, str]:
    return spec.text("code"), spec.text("name"), spec.text("summary")


def _revisions(spec: Spec, complete: _Completion, *, gaps_allowed: bool = False) -> tuple[Revision, ...]:
    entries = sorted(spec.tables("revisions"), key=lambda entry: entry.day("effective"))
    if not entries:
        spec.complain_of_absence("revisions", "List at least one revision.")
        spec.skip_the_rest()
    starts = [entry.day("effective") for entry in entries]
    # With one date unreadable, the order is unknown, and so are the gaps.
    in_order = not any(entry.is_faulty("effective") for entry in entries)
    revisions = []
    for entry, effective, following in zip(entries, starts, [*starts[1:], None], strict=False):
        through = _last_day(entry, effective, following if in_order else None, gaps_allowed)
        price_spec = entry.table("prices")
        entry.inherit(spec)
        sheet = _sheet(entry, spec, entries)
        prices = PriceTable(price_spec, sheet, effective)
        rules_sheets, closed_since = entry.text("rules_sheets", ""), entry.optional_day("closed_since")
        bare = Revision(
            effective, through, sheet, rules_sheets, prices.used, entry.texts("terms"), closed_since
        )
        revisions.append(complete(bare, entry, prices))
        if spec.has_faults_in(*_PRICE_USERS):
            price_spec.skip_the_rest()
    return tuple(revisions)


def _sheet(entry: Spec, file: Spec, entries: list[Spec]) -> str:
    if any(one.has("sheet") for one in (file, *entries)):
        return entry.text("sheet")
    file.complain_of_absence("sheet", 'Missing. Add the filed sheet\'s number, such as sheet = "18".')
    return ""


def _last_day(entry: Spec, effective: date, following: date | None, gaps_allowed: bool) -> date | None:
    through = entry.optional_day("through")
    if following == effective:
        entry.complain("effective", f"Two revisions take effect on {effective}.")
    elif through and through < effective:
        entry.complain("through", f"Must not be before {effective}, when this revision takes effect.")
    elif through and following and through >= following:
        entry.complain("through", f"Overlaps the revision of {following}.")
    elif through and following and through + DAY < following and not gaps_allowed:
        entry.complain("through", f"No revision covers {through + DAY} to {following - DAY}.")
    return through or (following and following - DAY)


def _with_charges(revision: Revision, entry: Spec, prices: PriceTable) -> Revision:
    scope = Scope(prices, revision.sheet, revision.effective, read_items(entry, prices))
    determinants = read_determinants(entry, scope)
    charges = (read_charge(charge, scope) for charge in entry.tables("charges"))
    return replace(
        revision,
        items=scope.items,
        determinants=determinants,
        charges=tuple(filter(None, charges)),
        limits=tuple(map(Limit, entry.tables("limits"))),
        periods=entry.text("periods", ""),
    )


def _complete_schedule(revision: Revision, entry: Spec, prices: PriceTable) -> Revision:
    revision = _with_charges(revision, entry, prices)
    if not revision.charges and not entry.has_faults_in("charges"):
        entry.complain_of_absence("charges", "List at least one charge.")
    return replace(
        revision,
        riders=_texts_by_name(entry.table("riders")),
        contract=_contract(entry.table("contract"), prices) if entry.has("contract") else None,
    )


def _contract(spec: Spec, prices: PriceTable) -> Contract:
    field = spec.choice("price", TERMS)
    floor = prices.take(spec.text("floor"), "Lowest contract price", TERMS[field].unit if field else "$")
    return Contract(field, floor, spec.text("ceiling_schedule"))


def _factor_part(spec: Spec) -> FactorPart:
    value = spec.number("value", signed=True)
    return FactorPart(
        spec.text("label"), spec.day("effective"), spec.day("through"), value, spec.flag("reconciliation")
    )


def _texts_by_name(spec: Spec) -> Mapping[str, str]:
    return {name: spec.text(name) for name in spec.names()}
