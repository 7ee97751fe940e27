"""What is different between two bills, in sentences to read aloud."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from rating.advice.why_steps import Blend, price_days, quantities
from rating.bill import Bill, Line, total_of
from rating.dates import Month, long_date
from rating.determinants.peaks import Ratchet
from rating.fields import DEMAND_FOR_ENERGY, FIGURES, OPTIONS, PERIOD_ENERGY, TERMS
from rating.money import HUNDRED, ZERO
from rating.request import Figures
from rating.tariff.model import ADDS_FACTOR, Rider
from rating.words import counted, dollars, in_sentence, listed, measured, number, percent, unit_price


def bill_names(before: Bill, after: Bill) -> tuple[str, str]:
    """May 2007 and July 2007, or first and second when the month does not tell them apart."""
    was, now = Month.of(before.date).name, Month.of(after.date).name
    return ("first", "second") if was == now else (was, now)


def usage(before: Bill, after: Bill) -> str:
    name = "mmbtu" if "mmbtu" in quantities(before.pricing.plan) else "kwh"
    was, now = (bill.request.figures.get(name, ZERO) for bill in (before, after))
    unit = FIGURES[name].unit
    more, way = ("more", "up") if now > was else ("less", "down")
    used = (
        f"You used {measured(abs(now - was), unit)} {more}: {measured(now, unit)}, {way} from {number(was)}."
    )
    if not (before.start and after.start):
        return used
    longer = (after.date - after.start).days - (before.date - before.start).days
    period = f"The billing period was {counted(abs(longer), 'day')} {'longer' if longer > 0 else 'shorter'}."
    return f"{used} {period}" if longer else used


def time_of_day(before: Bill, after: Bill) -> str:
    shares = [
        f"{FIGURES[name].label} went from {was} to {now} of the total."
        for name in PERIOD_ENERGY[:-1]
        if (was := _share(before.request.figures, name)) != (now := _share(after.request.figures, name))
    ]
    return " ".join(["You used energy at different times of day.", *shares])


def demand(before: Bill, after: Bill) -> str:
    plan = before.pricing.plan
    used = {*quantities(plan), *plan.inputs.optional} - plan.determinants.keys()
    names = [name for name in (*DEMAND_FOR_ENERGY.values(), "kvar") if name in used]
    if before.schedule != after.schedule:
        names = [name for name in names if name in after.request.figures or name not in plan.inputs.required]
    return " ".join(_changes(names, before.request.figures, after.request.figures))


def ratchet(earlier: Blend, later: Blend, after: Bill, names: Iterable[str]) -> str:
    was, now, first = earlier.pricing(), later.pricing(), earlier.base.pricing
    sentences = ["Part of this rate depends on earlier months."]
    for name in names:
        if was.value(name) == now.value(name):
            continue
        rule = after.pricing.plan.determinants[name]
        as_billed = now.value(name) == after.pricing.value(name)
        before = measured(was.value(name), rule.unit)
        sentences += [
            rule.explain(after.pricing)
            if as_billed
            else f"{rule.label} is {measured(now.value(name), rule.unit)}.",
            f"On the first bill it was {before}."
            if was.value(name) == first.value(name)
            else f"With the first bill's earlier months it would be {before}.",
        ]
        if isinstance(rule, Ratchet) and now.value(name) < was.value(name):
            sentences.append(rule.dropped_off(first, after.pricing.month))
    return " ".join(filter(None, sentences))


def account(earlier: Blend, later: Blend) -> str:
    sentences = [*_changes(TERMS, earlier.figures, later.figures)]
    for item in earlier.plan().revision.items:
        was, now = (blend.items.get(item.id, ZERO) for blend in (earlier, later))
        if was != now:
            sentences.append(f"{item.label}: the count went from {number(was)} to {number(now)}.")
    for name in dict(earlier.options).keys() ^ dict(later.options).keys():
        if any(charge.option == name for charge in earlier.plan().revision.charges):
            sentences.append(
                f"{OPTIONS[name].label}: {'now' if name in dict(later.options) else 'no longer'} applies."
            )
    return " ".join(sentences)


def loss(before: Bill, after: Bill, rider: Rider) -> str:
    was, now = (percent(bill.pricing.plan.loss_percent) for bill in (before, after))
    return f"The cut in your readings for the {rider.name} went from {was} to {now}."


def season(before: Bill, after: Bill) -> str:
    was, now = bill_names(before, after)
    plans = before.pricing.plan, after.pricing.plan
    hours = " and hours" if plans[0].revision.periods else ""
    return (
        f"The {now} bill has {plans[1].season} prices{hours}, and the {was} bill had {plans[0].season} ones."
    )


def prices(earlier: Blend, later: Blend) -> str:
    was, now = _rates(earlier), _rates(later)
    days = [blend.plan().revision.effective for blend in (earlier, later)]
    if was == now:
        return "One bill is split by days where a rider changed, so its lines round differently."
    if len(earlier.days) == len(later.days) == 1 and days[1] > days[0]:
        return f"New prices took effect on {long_date(days[1])}. The first bill had those of {was}."
    return f"The first bill has the prices of {was}. The second has those of {now}."


def schedule(before: Bill, after: Bill, reached: Blend) -> str:
    was, now = before.pricing.plan.schedule, after.pricing.plan.schedule
    sentences = [f"The rate changed from {was.title} to {now.title}."]
    if reached.season != after.pricing.plan.season:
        sentences.append("The change of season is counted here too.")
    if reached.days != price_days(after):
        sentences.append(
            f"{was.code} was not offered for all of the second bill, so new prices count here too."
        )
    return " ".join(sentences)


def rider(rider: Rider, before: Bill, after: Bill, was: list[Line], now: list[Line]) -> str:
    name, (first, second) = f"The {rider.name}", bill_names(before, after)
    if not now:
        return f"{name} was {_amount(was)} on the {first} bill. {_absent(rider, after, second)}"
    if not was:
        return f"{name} is {_amount(now)} on the {second} bill. {_absent(rider, before, first)}"
    # "From a credit of $5 to $2" would sound like a smaller credit.
    turned = "a charge of " if total_of(was) < 0 < total_of(now) else ""
    went = f"{name} went from {_amount(was)} to {turned}{_amount(now)}"
    if rider.method != ADDS_FACTOR:
        return f"{went}."
    if was[0].price == now[0].price:
        return f"{went}, because it follows usage."
    old, new = (unit_price(lines[0].price) for lines in (was, now))
    return f"{went}. Its price per {now[0].unit} went from {old} to {new}."


def _absent(rider: Rider, bill: Bill, name: str) -> str:
    if any(applied.rider is rider for applied in bill.pricing.plan.factors):
        return f"No factor is on file for the {name} bill, so it is left out there."
    return f"It is not on the {name} bill."


def taxes(before: Bill, after: Bill, was: Decimal, now: Decimal) -> str:
    rates = [sum((tax.percent for tax in bill.request.taxes), ZERO) for bill in (before, after)]
    went = f"Taxes went from {dollars(was)} to {dollars(now)}."
    if rates[0] == rates[1]:
        return f"{went} They are still {percent(rates[1])} of the bill before taxes."
    return f"{went} The tax rate entered went from {percent(rates[0])} to {percent(rates[1])}."


def _changes(names: Iterable[str], before: Figures, after: Figures) -> Iterator[str]:
    for name in names:
        was, now, field = before.get(name), after.get(name), FIGURES[name]
        if was is not None and now is not None and was != now:
            yield f"Your {in_sentence(field.label)} went from {_figure(name, was)} to {_figure(name, now)}."
        elif (was is None) != (now is None) and name not in TERMS:
            yield f"{field.label} was entered only for the {'second' if was is None else 'first'} bill."


def _figure(name: str, figure: Decimal) -> str:
    field = FIGURES[name]
    if field.unit.startswith("$/"):
        return f"{unit_price(figure)} per {field.unit[2:]}"
    return number(figure) if field.whole else measured(figure, field.unit)


def _share(figures: Figures, name: str) -> str:
    total = figures.get("kwh")
    return percent(round(figures.get(name, ZERO) * HUNDRED / total, 1) if total else 0)


def _rates(blend: Blend) -> str:
    days: dict[str, int] = {}
    for first, last in blend.days:
        since = long_date(blend.plan(first).revision.effective)
        days[since] = days.get(since, 0) + (last - first).days + 1
    if len(days) == 1:
        return next(iter(days))
    return listed(f"{since} for {counted(count, 'day')}" for since, count in days.items())


def _amount(lines: list[Line]) -> str:
    total = total_of(lines)
    return f"a credit of {dollars(-total)}" if total < 0 else dollars(total)
