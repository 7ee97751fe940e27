"""Made-up customers for any schedule, built from the inputs that it declares."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from rating.fields import FIGURES, OPTIONS, PERIOD_ENERGY, YES
from rating.money import ONE
from rating.plan import Options, Plan, plan_for
from rating.request import Request, with_totals
from rating.tariff.book import Book
from rating.words import measured

_HOME_KWH, _SHOP_KWH, _DEMAND, _HOURS_OF_USE = 1000, 3000, 20, 400
_OTHER_FIGURE = 4  # dwellings, and dollars in a trial of a price that is not on file


def sample_request(
    book: Book, code: str, day: date, options: Options = (), prices_of: date | None = None
) -> Request:
    """Raises Refusal when the schedule is not offered on the day."""
    plan = plan_for(book, code, prices_of or day, book.season(day), options)
    needed = plan.inputs.required
    demand = max([Decimal(_DEMAND), *(2 * (one.at_least or 0) for one in plan.limits if one.of == "kw")])
    if any(FIGURES[name].unit in ("kW", "mmBtu/hr") for name in needed):
        energy = demand * _HOURS_OF_USE
    else:
        energy = Decimal(_HOME_KWH if "home" in plan.schedule.customers else _SHOP_KWH)
    periods = [name for name in needed if name in PERIOD_ENERGY]
    by_unit = {"kWh": energy, "mmBtu": energy, "kW": demand, "mmBtu/hr": demand}
    figures = {name: Decimal(by_unit.get(FIGURES[name].unit, _OTHER_FIGURE)) for name in needed}
    figures |= dict.fromkeys(periods, Decimal(energy // 4))
    if periods:
        figures[periods[-1]] += energy - sum(figures[name] for name in periods)
    if contract := plan.revision.contract:
        figures[contract.field] = contract.floor.value
    within = {name: min(value, Decimal(FIGURES[name].most // 4)) for name, value in figures.items()}
    items = {item.id: ONE for item in plan.revision.items}
    return Request(code, day, with_totals(within), options=options, items=items, prices_of=prices_of)


def option_choices(plan: Plan) -> Iterator[Options]:
    """No option, then each choice of each option that the plan offers."""
    yield ()
    for name in plan.inputs.options:
        for choice, _ in OPTIONS[name].choices or [(YES, "")]:
            yield ((name, choice),)


def has_made_up_price(request: Request) -> bool:
    return any(FIGURES[name].unit.startswith("$") for name in request.figures)


def usage_text(request: Request) -> str:
    """1,000 kWh, 20 kW."""
    main = [
        name for name in ("kwh", "kw", "mmbtu", "mmbtu_per_hour", "dwelling_units") if name in request.figures
    ]
    parts = [measured(request.figures[name], FIGURES[name].unit) for name in main]
    parts += ["one of each item"] if request.items else []
    parts += (
        dict(OPTIONS[name].choices).get(choice, OPTIONS[name].label).lower()
        for name, choice in request.options
    )
    return ", ".join(parts)
