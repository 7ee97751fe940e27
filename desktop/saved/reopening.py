"""Puts a saved record's entries back where they were typed."""

from collections.abc import Mapping
from typing import Any

from desktop.desk import Desk
from desktop.jottings import texts_in
from desktop.quote.typed_form import CUSTOMER_FIELDS
from rating.errors import Refusal
from tariff_db.records import Record


def can_reopen(record: Record) -> bool:
    """A year keeps its bills but not the readings that they came from, so it is only reprinted."""
    return record.kind in _WAYS and not record.deleted


def reopen(desk: Desk, record: Record) -> None:
    """Raises Refusal if the book in use cannot take the entries."""
    _WAYS[record.kind](desk, record)


def _estimate(desk: Desk, record: Record) -> None:
    desk.quote(record.request)


def _change(desk: Desk, record: Record) -> None:
    before, after = (_part(record.request, name) for name in ("before", "after"))
    desk.quote(after)
    desk.go_to("why").keep_bill(before)


def _worksheet(desk: Desk, record: Record) -> None:
    from rating.worksheets.catalog import worksheet_named
    from rating.worksheets.working import FOR_CUSTOMERS

    worksheet = worksheet_named(str(record.result.get("worksheet")))
    if worksheet.audience == FOR_CUSTOMERS:
        # The record's name must not land on another caller's bill, nor that caller's on this worksheet.
        desk.new_call()
        customer = texts_in(record.request.get("customer"))
        desk.form.change(**{name: customer.get(name.partition("_")[2], "") for name in CUSTOMER_FIELDS})
    desk.go_to("worksheets").open(worksheet.name, record.request)


def _part(request: Mapping[str, Any], name: str) -> Mapping[str, Any]:
    part = request.get(name)
    if not isinstance(part, Mapping):
        raise Refusal("request", "It does not hold both bills.")
    return part


_WAYS = {"estimate": _estimate, "change": _change, "worksheet": _worksheet}
