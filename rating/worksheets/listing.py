"""The list of worksheets, and the list of one worksheet's inputs."""

from collections.abc import Iterator, Sequence
from typing import Any

from rating.report import Block, Column, Heading, Paragraph, Report, Row, Table
from rating.tariff.book import Book
from rating.words import listed
from rating.worksheets.catalog import WORKSHEETS
from rating.worksheets.entries import Group
from rating.worksheets.inputs import CalendarMonth, Choice, Input, Number, YesOrNo
from rating.worksheets.lists import Hourly, Monthly, Rows
from rating.worksheets.working import Worksheet


def contents_json() -> list[dict[str, str]]:
    return [
        {"worksheet": one.name, "title": one.title, "audience": one.audience, "summary": one.summary}
        for one in WORKSHEETS.values()
    ]


def contents_report() -> Report:
    blocks: list[Block] = []
    for audience in dict.fromkeys(one.audience for one in WORKSHEETS.values()):
        rows = tuple(Row((one.name, one.summary)) for one in WORKSHEETS.values() if one.audience == audience)
        blocks += [Heading(audience), Table((Column("Name"), Column("Works out")), rows)]
    blocks.append(Paragraph("`ratedesk calc NAME` lists a worksheet's inputs."))
    return Report("Worksheets", blocks=tuple(blocks), disclaimer="")


def inputs_json(book: Book, worksheet: Worksheet) -> dict[str, Any]:
    inputs = [
        {"field": path, "label": one.label, "takes": _takes(one), "required": not one.optional}
        for path, one in _flat(worksheet.inputs(book), "")
    ]
    return {"worksheet": worksheet.name, "inputs": inputs}


def inputs_report(book: Book, worksheet: Worksheet) -> Report:
    rows = tuple(
        Row((path, one.label, _takes(one)), detail=_remarks(one))
        for path, one in _flat(worksheet.inputs(book), "")
    )
    blocks = (
        Table((Column("Field"), Column("Is"), Column("Takes")), rows),
        Paragraph(f"`ratedesk calc {worksheet.name} --example` prints an example."),
    )
    return Report(worksheet.title, worksheet.summary, blocks=blocks, disclaimer="")


def _flat(inputs: Sequence[Input], path: str) -> Iterator[tuple[str, Input]]:
    for one in inputs:
        if isinstance(one, Group):
            yield from _flat(one.members, f"{path}{one.name}.")
        else:
            yield path + one.name, one
        if isinstance(one, Rows):
            yield from _flat(one.columns, f"{path}{one.name}[].")


def _takes(one: Input) -> str:
    match one:
        case Monthly():
            return f"a list of {one.unit}, by month"
        case Hourly():
            return f"a list of {one.unit} by hour, or a file"
        case Number():
            return one.unit or "a number"
        case Choice():
            return listed(dict(one.choices), "or")
        case Rows():
            return "a list of rows" + ", or a file" * bool(one.from_file)
        case YesOrNo():
            return "true or false"
    return "a month" if isinstance(one, CalendarMonth) else "a date"


def _remarks(one: Input) -> str:
    only = f"Only if {one.when.name} is {listed(map(str, one.when.values), 'or')}." if one.when else ""
    return " ".join(filter(None, ("Optional." * one.optional, only, one.hint)))
