"""Curtailable customers on the real-time price. Their rider is not on file, so its terms are entered."""

from collections.abc import Sequence
from decimal import Decimal

from rating.errors import Refusal
from rating.money import ONE, ZERO, cents
from rating.report import Block, Heading, Paragraph
from rating.tariff.prices import Price
from rating.words import counted, dollars, measured
from rating.worksheets.figures import Terms
from rating.worksheets.hourly.hours import Hour, Series
from rating.worksheets.inputs import Choice, Day, Number, Values, When
from rating.worksheets.lists import Rows
from rating.worksheets.working import Page

FIRM, BUY_THROUGH, KEPT = "firm", "buy_through", "curtailable"
_SECTION, _WITH_CONTRACT = "Curtailable customers", When("curtailable_option", (BUY_THROUGH, KEPT))
_OPTIONS = {
    FIRM: "Option 1: firm power",
    BUY_THROUGH: "Option 2: buy-through",
    KEPT: "Option 3: stay curtailable",
}
_CALL = (
    Day("date", "Date"),
    Number("from_hour", "From hour", "", 23, whole=True),
    Number("to_hour", "To hour", "", 24, 1, whole=True),
)
INPUTS = (
    Choice(
        "curtailable_option",
        "Curtailable option",
        tuple(_OPTIONS.items()),
        optional=True,
        section=_SECTION,
        hint="For a customer who has agreed to cut back when called. Option 1 shows what all three mean.",
    ),
    Number("firm_kw", "Firm power level", "kW", 10**6, section=_SECTION, when=_WITH_CONTRACT),
    Number(
        "curtailable_discount",
        "Month's full discount",
        "$",
        section=_SECTION,
        when=_WITH_CONTRACT,
        hint="From the Curtailable Demand Rider, which is not on file.",
    ),
    Rows(
        "curtailments",
        "Curtailment calls",
        _CALL,
        62,
        optional=True,
        section=_SECTION,
        when=_WITH_CONTRACT,
        hint="3 PM to 7 PM is hour 15 to hour 19.",
    ),
)


def called_hours(values: Values, hours: Sequence[Hour]) -> set[Hour]:
    called: set[Hour] = set()
    for call in values.get("curtailments") or ():
        if not hours[0].day <= call["date"] <= hours[-1].day:
            raise Refusal("curtailments", f"Enter only calls made in {values['month'].name}.")
        if call["to_hour"] <= call["from_hour"]:
            raise Refusal(
                "curtailments", "A call must end after it starts. Enter one that passes midnight as two."
            )
        called |= {Hour(call["date"], hour) for hour in range(int(call["from_hour"]), int(call["to_hour"]))}
    return called


def curtailed_baseline(values: Values, hours: Sequence[Hour]) -> Series:
    called = called_hours(values, hours)
    pairs = zip(hours, values["baseline_kwh"], strict=True)
    return [min(kwh, values["firm_kw"]) if hour in called else kwh for hour, kwh in pairs]


def interruptible(values: Values, baseline: Series) -> Series:
    """The part of each hour's baseline to which marginal cost does not apply."""
    kept = values.get("curtailable_option") == KEPT
    return [max(kwh - values["firm_kw"], ZERO) if kept else ZERO for kwh in baseline]


def discount_step(page: Page, terms: Terms, values: Values, hours: Sequence[Hour]) -> Decimal:
    """The discount, as a negative amount."""
    option, cut = values["curtailable_option"], terms["buy_through_cut"]
    page.blocks += _explained(cut)
    if option == FIRM:
        return ZERO
    kept = ONE - terms.share("buy_through_cut") if option == BUY_THROUGH else ONE
    less = f", less {cut.text}" if option == BUY_THROUGH else ""
    working = (
        f"The entered {dollars(values['curtailable_discount'])}{less}. "
        f"The baseline was held to {measured(values['firm_kw'], 'kW')} "
        f"for {counted(len(called_hours(values, hours)), 'hour')}."
    )
    page.note(
        "The Curtailable Demand Rider is not on file. Its discount was entered, and any penalty is left out."
    )
    return page.amount(
        "curtailable_discount",
        "Curtailable discount",
        cents(-values["curtailable_discount"] * kept),
        cut.sheet,
        working,
    )


def _explained(cut: Price) -> list[Block]:
    return [
        Heading(f"Options for curtailable customers, Sheet {cut.sheet}"),
        Paragraph(
            "You end the curtailable contract and lose its discount. All of your power is firm.",
            f"{_OPTIONS[FIRM]}.",
        ),
        Paragraph(
            f"Your discount is cut by {cut.text}. "
            "During a call your baseline drops to your firm power level. "
            "You may use more than that at the hourly price, with no penalty.",
            f"{_OPTIONS[BUY_THROUGH]}.",
        ),
        Paragraph(
            "You keep the whole discount and must cut back when called. Your baseline drops during a call. "
            "Marginal cost is not charged or credited on the "
            "part of your baseline above the firm power level.",
            f"{_OPTIONS[KEPT]}.",
        ),
    ]
