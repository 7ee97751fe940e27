"""A comparison on paper."""

from decimal import Decimal

from rating.advice.comparison import Choice, Comparison
from rating.advice.eligibility import NEEDS_DEMAND
from rating.advice.phrases import signed_dollars
from rating.advice.year_report import month_label, months_covered, notes, terms_facts, usage_facts
from rating.money import EXACT
from rating.report import Bar, Block, Chart, Column, Fact, Heading, Paragraph, Report, Row, Table
from rating.words import counted, dollars, in_sentence, listed


def compare_report(comparison: Comparison) -> Report:
    present = comparison.current
    others = [choice for choice in comparison.options if not choice.current]
    blocks: list[Block] = [Paragraph(verdict(comparison)), options_table(comparison)]
    if others:
        blocks.append(options_chart(comparison))
    blocks += notes(present.year, [notice.message for notice in comparison.notices])
    if others:
        blocks += [Heading("Month by month"), months_table(comparison, others[0])]
    if comparison.excluded:
        blocks += [Heading("Rates that were not compared"), excluded_table(comparison)]
    terms = (
        fact for fact in terms_facts(present.year) if not (comparison.by_date and fact.label == "Rates of")
    )
    return Report(
        "Prices of two dates" if comparison.by_date else "Rate comparison",
        f"{present.title}, {months_covered(present.year)}",
        headline(comparison),
        (*usage_facts(present.year), *terms),
        tuple(blocks),
        present.year.standing.customer,
    )


def headline(comparison: Comparison) -> Fact:
    best = comparison.options[0]
    if comparison.by_date:
        other = next(choice for choice in comparison.options if not choice.current)
        return Fact(f"Change at the {in_sentence(comparison.name_of(other))}", _change(other.saving))
    if best.current:
        limits = ", but the usage is outside its limits" if best.doubts else ""
        return Fact(f"Cheapest is the present rate{limits}", best.schedule)
    return Fact(f"Saving on {best.name}{', if you qualify' if best.doubts else ''}", dollars(best.saving))


def verdict(comparison: Comparison) -> str:
    """The answer, to be read aloud."""
    present = comparison.current
    bills = counted(len(present.year), "bill")
    others = [choice for choice in comparison.options if not choice.current]
    if comparison.by_date:
        first, second = (in_sentence(comparison.name_of(choice)) for choice in (present, others[0]))
        return (
            f"At the {first}, this usage costs {dollars(present.total)} over {bills}. "
            f"At the {second}, it costs {dollars(others[0].total)}, which is {against_present(others[0])}."
        )
    now = f"On your present rate, {present.name}, this usage costs {dollars(present.total)} over {bills}."
    unpriced = [one.schedule for one in comparison.excluded if one.code == NEEDS_DEMAND and not one.rider]
    missing = f"{listed(unpriced)} cannot be priced without each month's demand." if unpriced else ""
    return " ".join(filter(None, (now, _cheapest(comparison), _proviso(comparison), missing)))


def _cheapest(comparison: Comparison) -> str:
    best, *rest = comparison.options
    if not rest:
        return "No other rate could be compared."
    if best.current:
        runner_up = f"Next is {rest[0].name}, which costs {against_present(rest[0])}."
        return f"No rate compared here is cheaper. {runner_up}"
    return f"{best.name} is cheapest, at {dollars(best.total)}. That saves {dollars(best.saving)}."


def _proviso(comparison: Comparison) -> str:
    best = comparison.options[0]
    if not best.doubts:
        return ""
    doubts = " ".join(doubt.replace("Needs", "It needs", 1) for doubt in best.doubts)
    but = f"But you may have to leave your rate. {doubts}" if best.current else doubts
    sure = next((choice for choice in comparison.options if not choice.doubts), None)
    if sure is None:
        return but
    otherwise = "your present rate" if sure.current else f"{sure.name}, which costs {against_present(sure)}"
    return f"{but} Otherwise the cheapest is {otherwise}."


def against_present(choice: Choice) -> str:
    if not choice.saving:
        return "the same"
    return f"{dollars(choice.saving.copy_abs())} {'less' if choice.saving > 0 else 'more'}"


def options_table(comparison: Comparison) -> Table:
    rows = (
        Row(
            (
                comparison.name_of(choice) if comparison.by_date else choice.title,
                dollars(choice.total),
                ("" if comparison.by_date else "present rate") if choice.current else against_present(choice),
            ),
            strong=choice is comparison.options[0],
            detail=" ".join(choice.conditions),
        )
        for choice in comparison.options
    )
    return Table((Column("Rate"), Column("Total", True), Column("Difference", True)), tuple(rows))


def options_chart(comparison: Comparison) -> Chart:
    bars = (
        Bar(_short_name(comparison, choice), choice.total, dollars(choice.total), bool(choice.doubts))
        for choice in comparison.options
    )
    hollow = " (hollow: only if you qualify)" if any(choice.doubts for choice in comparison.options) else ""
    return Chart(f"Total on each rate{hollow}", tuple(bars))


def months_table(comparison: Comparison, other: Choice) -> Table:
    present = comparison.current
    rows = [
        Row((month_label(present.year, index), *_side_by_side(now.total, then.total)))
        for index, (now, then) in enumerate(zip(present.year, other.year, strict=True))
    ]
    titles = (_short_name(comparison, present), _short_name(comparison, other), "Change")
    return Table(
        (Column("Month"), *(Column(title, True) for title in titles)),
        (*rows, Row(("Total", *_side_by_side(present.total, other.total)), strong=True)),
    )


def excluded_table(comparison: Comparison) -> Table:
    rows = (Row((one.title, one.reason)) for one in comparison.excluded)
    return Table((Column("Rate"), Column("Why not")), tuple(rows))


def _short_name(comparison: Comparison, choice: Choice) -> str:
    if comparison.by_date or choice.rider is None:
        return comparison.name_of(choice)
    return f"{choice.schedule} + {in_sentence(choice.rider.label)}"


def _side_by_side(now: Decimal, then: Decimal) -> tuple[str, str, str]:
    return dollars(now), dollars(then), signed_dollars(EXACT.subtract(then, now))


def _change(saving: Decimal) -> str:
    return signed_dollars(saving.copy_negate())
