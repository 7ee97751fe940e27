"""A tariff's page as a report: on screen, on the terminal and as a handout."""

from collections.abc import Iterator
from itertools import groupby

from rating.dates import long_date, short_date
from rating.finder.names import digits_of
from rating.handbook.contents import FILED_SHEETS_GOVERN, corrections_table, notes_on_scan
from rating.handbook.hours import periods_blocks, seasons_text
from rating.handbook.page import Page
from rating.handbook.prices import item_price, label_of, plain_prices
from rating.plan import Applied
from rating.report import Block, Column, Fact, Heading, Notes, Paragraph, Report, Row, Table
from rating.tariff.items import Item
from rating.tariff.model import ADDS_FACTOR, Revision, Rider, Schedule
from rating.words import counted, listed, number, unit_price

_TITLES = {"schedule": "Rate summary", "rider": "Rider explained", "program": "Program summary"}


def page_report(page: Page) -> Report:
    blocks = (
        *_opening(page),
        *_items(page.revision),
        *_prices(page),
        *_factor_parts(page),
        *(periods_blocks(page.periods, page.date.year) if page.periods else ()),
        *_terms(page),
        *_riders(page),
        *_charges_explained(page),
        *_corrections(page),
    )
    facts = tuple(_facts(page))
    return Report(_TITLES[page.kind], page.tariff.title, None, facts, blocks, disclaimer=FILED_SHEETS_GOVERN)


def _facts(page: Page) -> Iterator[Fact]:
    tariff, revision = page.tariff, page.revision
    yield Fact("As of", long_date(page.date))
    if page.has_prices:
        first, last = short_date(revision.effective), revision.through
        yield Fact("In force", f"{first} to {short_date(last)}" if last else f"Since {first}")
    rules = f" (rules: {revision.rules_sheets})" if revision.rules_sheets else ""
    yield Fact("Sheet", revision.sheet + rules)
    if isinstance(tariff, Schedule):
        yield Fact("For", f"{tariff.territory} {listed(tariff.customers, 'or')} accounts")


def _opening(page: Page) -> Iterator[Block]:
    if isinstance(page.tariff, Rider):
        yield Paragraph(page.tariff.summary, "What it is.")
        yield Paragraph(page.tariff.why, "Why it is there.")
    else:
        yield Paragraph(page.tariff.summary)
    if page.notes:
        yield Notes(tuple(page.notes))


def _prices(page: Page) -> Iterator[Block]:
    prices = plain_prices(page.revision) if page.has_prices else []
    if prices:
        is_program = page.kind == "program"
        columns = (
            Column("Figure" if is_program else "Charge"),
            Column("Value" if is_program else "Price", True),
        )
        rows = (Row((label_of(page.tariff, price), price.text, price.sheet)) for price in prices)
        title = "Figures" if is_program else "Other prices" if page.revision.items else "Prices"
        yield Heading(f"{title} from {long_date(page.revision.effective)}")
        yield Table((*columns, Column("Sheet", True)), tuple(rows))
    if any(charge.season for charge in page.revision.charges):
        yield Paragraph(seasons_text(page.book.general))


def _factor_parts(page: Page) -> Iterator[Block]:
    rider = page.tariff
    if not isinstance(rider, Rider) or not page.has_prices or len(page.revision.prices) != 1:
        return
    [factor] = page.revision.prices.values()
    parts = rider.parts_of(factor.value, page.date)
    if len(parts) > 1:
        rows = [Row((label, unit_price(value))) for label, value in parts]
        rows.append(Row(("Factor", unit_price(factor.value)), strong=True))
        yield Heading("How the factor is made up")
        yield Table((Column("Part"), Column(factor.unit.replace("$/", "Per "), True)), tuple(rows))


def _items(revision: Revision) -> Iterator[Block]:
    for group, run in groupby(revision.items, lambda item: item.group):
        items = list(run)
        with_kwh = any(item.kwh or item.kwh_not_on_file for item in items)
        titles = (*(["kWh a month"] if with_kwh else []), "Price a month", "Sheet")
        yield Heading(group)
        columns = (Column("Item"), *(Column(title, True) for title in titles))
        yield Table(columns, tuple(_item_row(revision, item, with_kwh) for item in items))
        if any(item.price is None for item in items):
            yield Paragraph("Each of these prices is the item's kWh times the energy price below.")


def _item_row(revision: Revision, item: Item, with_kwh: bool) -> Row:
    price = item_price(revision, item)
    kwh = ["Not on file" if item.kwh_not_on_file else number(item.kwh)] if with_kwh else []
    cells = (item.label, *kwh, price.text if price else "By energy", price.sheet if price else revision.sheet)
    return Row(cells, detail="Closed to new installations." if item.closed else "")


def _terms(page: Page) -> Iterator[Block]:
    tariff, revision = page.tariff, page.revision
    terms = [*page.limits, *page.terms]
    terms += (
        f"{rule.label} looks back {counted(rule.months_back, 'month')}."
        for rule in revision.determinants.values()
        if rule.months_back and rule.shortcut.startswith("prior")
    )
    if isinstance(tariff, Rider):
        codes = [
            one.code if digits_of(one.code) else one.name  # customers never see a code that was not filed
            for one in page.book.schedules(page.date)
            if tariff.code in _rider_codes(one, page)
        ]
        terms += (
            [f"It {'is offered on' if tariff.option else 'applies to'} {listed(codes)}."] if codes else []
        )
    if terms:
        yield Heading("Terms")
        yield from map(Paragraph, terms)


def _rider_codes(schedule: Schedule, page: Page) -> list[str]:
    revision = schedule.revision_on(page.date)
    return list(revision.riders) if revision else []


def _riders(page: Page) -> Iterator[Block]:
    if riders := page.riders:
        yield Heading("Riders")
        yield Table(
            (Column("Rider"), Column("On the bill"), Column("Sheet", True)), tuple(map(_rider_row, riders))
        )


def _rider_row(applied: Applied) -> Row:
    rider, revision, rider_class = applied
    price = revision.prices.get(rider_class) if revision else None
    if rider.option:
        closed = revision and revision.closed_since
        billed = "Optional; closed to new customers" if closed else "Optional"
    else:
        billed = price.text if price else "Factor not on file" if rider.method == ADDS_FACTOR else "Always"
    label = rider.classes.get(rider_class, "") if len(rider.classes) > 1 else ""
    title = f"{rider.title}: {label}" if label else rider.title
    return Row((title, billed, (revision or rider.revisions[-1]).sheet), detail=rider.summary)


def _charges_explained(page: Page) -> Iterator[Block]:
    if not isinstance(page.tariff, Schedule):
        return
    labels: dict[str, dict[str, None]] = {}
    for charge in page.revision.charges:
        labels.setdefault(charge.topic, {})[charge.label] = None
    yield Heading("What the charges are")
    for topic, names in labels.items():
        yield Paragraph(page.book.topics[topic], f"{_shared_name(list(names))}.")


def _shared_name(labels: list[str]) -> str:
    """ "Energy", for "Summer energy" and "Winter energy"."""
    words = [label.replace(",", "").lower().split() for label in labels]
    first = labels[0].partition(",")[0].split()
    shared = " ".join(word for word in first if all(word.lower() in other for other in words))
    return labels[0] if len(labels) == 1 or not shared else shared[:1].upper() + shared[1:]


def _corrections(page: Page) -> Iterator[Block]:
    corrected = [(page.tariff, price) for price in page.revision.prices.values() if price.printed]
    notes = notes_on_scan(page.book, page.tariff)
    if corrected or notes:
        yield Heading("Corrections to the scan")
    if corrected:
        yield corrections_table(corrected)
    yield from (Paragraph(note.text, f"{note.name}.") for note in notes)
