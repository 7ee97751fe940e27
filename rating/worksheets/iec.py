"""One customer's refund of the Interim Energy Charge."""

from decimal import Decimal

from rating.dates import Month
from rating.errors import Refusal
from rating.money import HUNDRED, NO_MONEY, ZERO, cents
from rating.tariff.book import Book
from rating.tariff.prices import Price
from rating.words import counted, dollars, measured, percent, unit_price
from rating.worksheets.entries import Group
from rating.worksheets.figures import LP, MPS, TERRITORY, YEAR, Terms, add_up, key_of, month_span, rounded
from rating.worksheets.inputs import CalendarMonth, Choice, Number, Values, YesOrNo
from rating.worksheets.working import FOR_CUSTOMERS, Page, Worksheet

_RIDER, _PROGRAM = "IEC", "IEC-REFUND"
_CLASSES = {"residential": "Residential", "large_primary": "Large primary", "remaining": "All others"}
_RIDER_CLASSES = {MPS: dict(zip(_CLASSES, "BCA", strict=True)), LP: dict(zip(_CLASSES, "EFD", strict=True))}
_MOST_KWH = 10**12
_METHODS = {"none": "No payment", "check": "Check", "credit": "Bill credit"}
_PAYMENT = "How it is paid"


_INPUTS = (
    TERRITORY,
    Choice("class", "Customer's class", tuple(_CLASSES.items())),
    Number(
        "customer_kwh",
        "Customer's usage",
        "kWh",
        _MOST_KWH,
        hint="All kWh on which the charge was billed.",
    ),
    CalendarMonth("credit_month", "Month of the credit"),
    Number("prime_percent", "Prime rate", "%", 100, hint="On the day that the charge expired."),
    Number(
        "trued_up_per_kwh",
        "Trued-up fuel cost",
        "$/kWh",
        1,
        hint="From the audit, in dollars, not cents.",
    ),
    Group(
        "sales_kwh",
        "Territory's sales",
        tuple(Number(name, label, "kWh", _MOST_KWH, least=1) for name, label in _CLASSES.items()),
    ),
    Number("large_primary_revenue", "Large primary revenue", "$"),
    Number("total_revenue", "Territory's revenue", "$", least=1),
    YesOrNo("former_customer", "No longer a customer", optional=True, section=_PAYMENT),
    YesOrNo("wants_check", "Asks for a check", optional=True, section=_PAYMENT),
    Number(
        "owed",
        "Unpaid bills",
        "$",
        optional=True,
        section=_PAYMENT,
        hint="Set against a former customer's refund.",
    ),
)


def _work(book: Book, values: Values, page: Page) -> None:
    terms = Terms(book, _PROGRAM, values["credit_month"].first_day, "credit_month")
    if values["large_primary_revenue"] > values["total_revenue"]:
        total = dollars(values["total_revenue"])
        raise Refusal(
            "large_primary_revenue", f"This is part of the territory's revenue. Enter at most {total}."
        )
    page.subject = f"{values['territory']}, credit in {values['credit_month'].name}"
    charged = book.rider(_RIDER).revisions[0]
    paid = charged.prices[_RIDER_CLASSES[values["territory"]][values["class"]]].value
    factor = _refund_factor(page, terms, values, paid)
    working = f"{measured(values['customer_kwh'], 'kWh')} × the refund factor."
    principal = page.amount(
        "principal", "Refund before interest", cents(values["customer_kwh"] * factor), terms.sheet, working
    )
    # Interest starts with the first whole month after the time without it.
    first = Month.of(charged.effective).plus(
        terms.count("months_without_interest") + (charged.effective.day > 1)
    )
    months = values["credit_month"].since(first)
    working = (
        f"{dollars(principal)} × {percent(values['prime_percent'])} a year, for {counted(months, 'month')}: "
        f"{month_span(first, values['credit_month'].plus(-1))}."
    )
    interest = cents(principal * values["prime_percent"] * months / (HUNDRED * YEAR))
    page.amount("interest", "Interest", interest, terms.sheet, working)
    page.total("Refund", principal + interest, terms.sheet, "With interest, before taxes and fees.", "refund")
    _payment(page, terms, values, principal + interest)
    page.notes(terms.revision.terms)


def _refund_factor(page: Page, terms: Terms, values: Values, paid: Decimal) -> Decimal:
    base, forecast = (terms[f"{key_of(values['territory'])}_{name}"] for name in ("base", "forecast"))
    cost = values["trued_up_per_kwh"]
    trued_up = _trued_up(page, terms, values, base)[values["class"]]
    if cost >= forecast.value:
        factor, why = ZERO, f"Fuel cost {forecast.text} or more, so nothing is refunded."
    elif cost <= base.value:
        factor, why = paid, f"Fuel cost no more than {base.text}, so the whole charge is refunded."
    else:
        factor = min(max(paid - trued_up, ZERO), paid)
        why = (
            f"The {unit_price(paid)} that you paid, less step {list(_CLASSES).index(values['class']) + 1}. "
            "It stays between zero and what you paid, and is not rounded."
        )
    page.step("Refund factor, per kWh", _per_kwh(factor), sheet=terms.sheet, working=why)
    page.outputs["refund_factor"] = rounded(factor, 12)
    return factor


def _trued_up(page: Page, terms: Terms, values: Values, base: Price) -> dict[str, Decimal]:
    """What each class should have paid per kWh."""
    sales, residential = values["sales_kwh"], values["trued_up_per_kwh"] - base.value
    needed = residential * add_up(sales.values())
    large = needed * values["large_primary_revenue"] / values["total_revenue"]
    rest = needed - large - residential * sales["residential"]
    charges = dict(
        zip(_CLASSES, (residential, large / sales["large_primary"], rest / sales["remaining"]), strict=True)
    )
    kwh = {name: measured(sold, "kWh") for name, sold in sales.items()}
    workings = (
        "What the charge should have been per kWh, by the audit. "
        f"Fuel cost {unit_price(values['trued_up_per_kwh'])}, less the {base.text} already in the rates.",
        f"Step 1 × all {measured(add_up(sales.values()), 'kWh')} sold is {dollars(needed)}. "
        f"This class's share by revenue is {dollars(large)}, divided by its {kwh['large_primary']}.",
        f"After that share, and step 1 on the {kwh['residential']} sold to homes, "
        f"{dollars(rest)} is left. It is divided by the other {kwh['remaining']}.",
    )
    for (name, label), working in zip(_CLASSES.items(), workings, strict=True):
        page.step(
            f"Trued-up charge, {label.lower()}", _per_kwh(charges[name]), sheet=terms.sheet, working=working
        )
    page.outputs["trued_up_charge"] = {name: rounded(charge, 12) for name, charge in charges.items()}
    return charges


def _payment(page: Page, terms: Terms, values: Values, refund: Decimal) -> None:
    if values["owed"] and not values["former_customer"]:
        raise Refusal("owed", "Unpaid bills are set against a former customer's refund only. Leave this out.")
    set_off = min(cents(values["owed"] or NO_MONEY), refund)
    left = refund - set_off
    method, why = _method(terms, values, left) if refund else ("none", "There is nothing to refund.")
    if set_off:
        why = f"{dollars(set_off)} goes to unpaid bills, which leaves {dollars(left)}. {why}"
    page.step("Paid as", _METHODS[method], sheet=terms.sheet, working=why)
    page.outputs |= {"paid_as": method, "payment": NO_MONEY if method == "none" else left}


def _method(terms: Terms, values: Values, amount: Decimal) -> tuple[str, str]:
    smallest, on_request = terms["smallest_check"], terms["check_on_request"]
    if values["former_customer"]:
        if amount < smallest.value:
            return "none", f"No check is sent for less than {smallest.text}."
        return "check", "It is mailed to your last known address."
    if amount <= on_request.value:
        return "credit", f"One credit on your bill. You can ask for a check only above {on_request.text}."
    if values["wants_check"]:
        return "check", f"You asked for a check, and the refund is over {on_request.text}."
    return "credit", f"One credit on your bill. It is over {on_request.text}, so you may ask for a check."


def _per_kwh(price: Decimal) -> str:
    return unit_price(rounded(price, 6 if rounded(price, 6) == price else 10))


REFUND = Worksheet(
    "iec-refund",
    "Interim Energy Charge refund",
    FOR_CUSTOMERS,
    "A customer's refund of the 2004-2006 Interim Energy Charge, with interest.",
    lambda book: _INPUTS,
    _work,
)
