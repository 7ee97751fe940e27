"""Reading named entries against their inputs: a worksheet's own, a group's or a row's."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from rating.errors import MissingInput, Refusal, quoted, suggestion
from rating.request import LONGEST_TEXT
from rating.words import listed
from rating.worksheets.inputs import Context, Files, Input, Values, is_blank


@dataclass(frozen=True)
class Group(Input):
    """Named fields within one field. A refusal names the member, as in secondary.sales_kwh."""

    members: tuple[Input, ...]

    def read(self, value: object, context: Context) -> Values:
        try:
            return read_members(self.members, value, context)
        except Refusal as refusal:
            field = f"{self.name}.{refusal.field}" if refusal.field else self.name
            raise placed(refusal, field, self.label) from None

    def prompt(self) -> str:
        return f"{self.label}: {self.members[0].prompt()}"


def placed(refusal: Refusal, field: str, where: str) -> Refusal:
    """The same refusal, for the field that holds the faulty part."""
    kind = MissingInput if isinstance(refusal, MissingInput) else Refusal
    return kind(field, f"{where}: {refusal.message}" if where else refusal.message)


def read_each(
    inputs: Sequence[Input], fields: Mapping[Any, object], files: Files, outer: Values | None = None
) -> tuple[dict[str, Any], list[Refusal]]:
    """Every value that can be read, and every refusal. Wrong entries come before missing ones."""
    values: dict[str, Any] = dict.fromkeys(one.name for one in inputs)
    refusals = [_unknown(name, list(values)) for name in fields if name not in values]
    context = Context(values if outer is None else outer, files)
    for one in inputs:
        value = fields.get(one.name)
        try:
            if not one.applies(context.earlier):
                _refuse_unused(one, value, refusals)
            elif not is_blank(value):
                values[one.name] = one.read(value, context)
            elif one.implied and (implied := one.implied(context.earlier)):
                values[one.name] = implied
            elif not one.optional:
                raise MissingInput(one.name, one.prompt())
        except Refusal as refusal:
            refusals.append(refusal)
    return values, sorted(refusals, key=lambda refusal: isinstance(refusal, MissingInput))


def read_members(members: Sequence[Input], fields: object, context: Context) -> Values:
    if not isinstance(fields, Mapping):
        raise Refusal("", f"Enter named fields: {listed(member.name for member in members)}.")
    values, refusals = read_each(members, fields, context.files, context.earlier)
    if refusals:
        raise refusals[0]
    return values


def _unknown(name: object, known: list[str]) -> Refusal:
    hint = suggestion(str(name), known) or f" The fields are {listed(known)}."
    return Refusal(str(name)[:LONGEST_TEXT], f"There is no field {quoted(name)}.{hint}")


def _refuse_unused(one: Input, value: object, refusals: list[Refusal]) -> None:
    # While the deciding input is itself at fault, nobody can tell whether this one applies.
    undecided = one.when and any(refusal.field == one.when.name for refusal in refusals)
    if not is_blank(value) and not undecided:
        raise Refusal(one.name, f"{quoted(one.label, 80)} does not apply with these choices. Leave it out.")
