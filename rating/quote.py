"""A request in, a bill out. Every bill in Ratedesk is made here."""

from collections.abc import Mapping
from decimal import Decimal, localcontext
from typing import Any

from rating.bill import Bill, Explanation, Line, total_of
from rating.checks import notice_doubts, refuse_missing, refuse_unfit
from rating.discounts import discount_lines
from rating.errors import Refusal
from rating.factors import factor_line
from rating.fields import TERMS
from rating.money import EXACT, cents
from rating.notices import ASSUMED_HISTORY
from rating.plan import Plan, plan_of
from rating.price_change import Stretch, stretches, weighted
from rating.pricing import Pricing
from rating.request import Request, Tax, read_request
from rating.tariff.book import Book
from rating.words import dollars


def quote(book: Book, fields: Mapping[str, Any]) -> Bill:
    return rate(book, read_request(fields))


def rate(book: Book, request: Request) -> Bill:
    with localcontext(EXACT):
        return rate_on(plan_of(book, request), request)


def rate_on(plan: Plan, request: Request) -> Bill:
    """For a run of bills, whose caller has the request's plan and is in the EXACT context already."""
    refuse_unfit(plan, request)
    pricing, lines = _before_taxes(plan, request)
    total = total_of(lines)
    if plan.revision.contract:
        _refuse_contract_price(pricing, total)
    if request.taxes:
        lines += [_tax_line(tax, total) for tax in request.taxes]
        total = total_of(lines)
    notice_doubts(pricing)
    notices = tuple(dict.fromkeys(pricing.notices) if len(pricing.notices) > 1 else pricing.notices)
    return Bill(request.schedule, request.date, total, tuple(lines), notices, request, pricing)


def _before_taxes(plan: Plan, request: Request) -> tuple[Pricing, list[Line]]:
    pricing = _priced(plan, request)
    parts = stretches(plan, request) if request.start else []
    lines = _across(parts, pricing) if parts else pricing.lines.copy()
    for applied in plan.factors:
        if line := factor_line(pricing, applied):
            lines.append(line)
    for applied in plan.discounts:
        lines += discount_lines(pricing, applied, total_of(lines), parts)
    return pricing, lines


def _priced(plan: Plan, request: Request) -> Pricing:
    pricing = Pricing(plan, request)
    for charge in plan.charges:
        charge.bill(pricing)
    return pricing


def _across(parts: list[Stretch], last: Pricing) -> list[Line]:
    period_days = sum(part.days for part in parts)
    lines: list[Line] = []
    for part in parts:
        # An earlier revision may bill a reading that the last one does not.
        refuse_missing(part.plan, last.request)
        pricing = last if part.plan is last.plan else _priced(part.plan, last.request)
        last.notices += pricing.notices
        lines += weighted(pricing.lines, part, period_days)
    return sorted(lines, key=lambda line: bool(line.rider))


def _refuse_contract_price(pricing: Pricing, total: Decimal) -> None:
    plan, request = pricing.plan, pricing.request
    assert plan.revision.contract
    field, floor, standard = plan.revision.contract
    if request.figures[field] < floor.value:
        raise Refusal(
            field, f"The {TERMS[field].label.lower()} cannot be below {floor.text}. Enter that or more."
        )
    ceiling, lines = _before_taxes(plan.ceiling, request._replace(schedule=standard, options=()))
    if total > total_of(lines):
        bills = f"This price gives {dollars(total)}, and {standard} would bill {dollars(total_of(lines))}."
        assumed = any(notice.code == ASSUMED_HISTORY for notice in ceiling.notices)
        fix = "Enter a lower price" + (", or any higher demand of earlier months" if assumed else "")
        raise Refusal(field, f"{bills} A contract cannot cost more than {standard}. {fix}.")


def _tax_line(tax: Tax, before_taxes: Decimal) -> Line:
    share = tax.percent.scaleb(-2)
    return Line(
        "tax", tax.name, before_taxes, "$", share, cents(before_taxes * share), "", None, (_explain_tax,)
    )


def _explain_tax(line: Line) -> Explanation:
    return Explanation(
        "A tax or local fee that the company collects and passes on, as a percentage of the bill.",
        (),
        (f"The bill before taxes is {line.quantity_text}.",),
        line.arithmetic,
        "Entered. Tax rates are not on file.",
    )
