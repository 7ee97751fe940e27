"""Riders whose price changes by filing: the month's filed factor, or one that the user enters."""

from decimal import Decimal

from rating.bill import Explanation, Line
from rating.dates import Month
from rating.fields import READINGS
from rating.money import cents, four_places
from rating.notices import FACTOR_ENTERED, FACTOR_NOT_ON_FILE
from rating.plan import Applied
from rating.pricing import Pricing
from rating.words import sheets, unit_price


def factor_line(pricing: Pricing, applied: Applied) -> Line | None:
    rider, revision, rider_class = applied
    factor = pricing.request.figures.get(rider.entered_as)
    unit = READINGS[rider.of].unit
    if factor is not None:
        label, sheet, effective = f"{rider.label} (entered)", rider.revisions[-1].sheet, None
        entered = f"A {rider.name} factor of {unit_price(factor)} per {unit} was entered by hand."
        pricing.notify(FACTOR_ENTERED, f"{entered} {_on_file(pricing, applied)}")
    elif revision:
        price = revision.prices[rider_class]
        label, factor, sheet, effective = rider.label, price.value, price.sheet, price.effective
    else:
        missing = f"No {rider.name} factor is on file for {_priced_month(pricing).name}, so it is left out."
        pricing.notify(FACTOR_NOT_ON_FILE, f"{missing} The real bill may be higher or lower.")
        return None
    quantity = four_places(pricing.value(rider.of))
    explainer = (_explain, pricing, applied)
    return Line(
        "rider",
        label,
        quantity,
        unit,
        factor,
        cents(quantity * factor),
        sheet,
        effective,
        explainer,
        rider.code,
    )


def factor_parts(pricing: Pricing, applied: Applied) -> list[tuple[str, Decimal]]:
    """The filed parts that add up to this month's factor. None for an entered factor."""
    rider, revision, rider_class = applied
    if revision is None or not rider.parts or rider.entered_as in pricing.request.figures:
        return []
    return rider.parts_of(revision.prices[rider_class].value, pricing.request.priced_on)


def _explain(pricing: Pricing, applied: Applied, line: Line) -> Explanation:
    rider, revision, rider_class = applied
    if revision is None or line.effective is None:
        steps = [f"This factor was entered by hand. {_on_file(pricing, applied)}"]
        source = f"Entered. Filed factors are on {sheets(line.sheet)}."
    else:
        parts = [f"{label}: {unit_price(value)}." for label, value in factor_parts(pricing, applied)]
        factor = f"The factor for {_priced_month(pricing).name} is {line.price_text} per {line.unit}."
        steps = [f"{factor} It is the sum of these parts.", *parts] if len(parts) > 1 else [factor]
        source = " ".join(
            (pricing.source(revision.prices[rider_class], revision.rules_sheets), *revision.terms)
        )
    return Explanation(rider.meaning, pricing.background([rider.of]), tuple(steps), line.arithmetic, source)


def _on_file(pricing: Pricing, applied: Applied) -> str:
    month = _priced_month(pricing).name
    if applied.revision is None:
        return f"None is on file for {month}."
    return f"The one on file for {month} is {unit_price(applied.revision.prices[applied.rider_class].value)}."


def _priced_month(pricing: Pricing) -> Month:
    return Month.of(pricing.request.priced_on)
