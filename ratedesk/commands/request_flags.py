"""A request's fields as command-line flags."""

import argparse
import re
from collections.abc import Collection
from typing import Any

from rating.errors import Refusal, quoted
from rating.fields import FIGURES, OPTIONS
from rating.report import Customer

_DATES = {
    "date": "last day of service, or a month (default: today)",
    "start": "first day of service",
    "prices_of": "use the prices of this date",
}


def add_request_flags(parser: argparse.ArgumentParser, without: Collection[str] = ()) -> None:
    """`without` names the fields that this command works out for itself."""

    def add(name: str, *aliases: str, **settings: Any) -> None:
        if name not in without:
            spellings = dict.fromkeys((*aliases, f"--{name.replace('_', '-')}", f"--{name}"))
            parser.add_argument(next(iter(spellings)), dest=name, **settings)
            for other in list(spellings)[1:]:
                settings["help"] = argparse.SUPPRESS
                parser.add_argument(other, dest=name, **settings)

    parser.add_argument("schedule", nargs="?", help="a schedule's code, such as MO910")
    add("request", metavar="FILE", help="read a whole request from JSON; flags replace its fields")
    for name, meaning in _DATES.items():
        add(name, metavar="DATE", help=meaning)
    for field in FIGURES.values():
        add(field.name, metavar="N", help=field.label.lower() + ("" if field.whole else f", in {field.unit}"))
    for option in OPTIONS.values():
        if option.choices:
            add(option.name, metavar="|".join(dict(option.choices)), help=option.label.lower())
        else:
            add(option.name, action="store_true", default=None, help=option.label.lower())
    add("history", action="append", metavar="MONTH:FIELD=N,...", help="an earlier month, as 2007-08:kw=150")
    add("items", "--item", action="append", metavar="ID=COUNT", help="a lamp, pole, signal or meter")
    add("taxes", "--tax", action="append", metavar="NAME=PERCENT", help='a tax, as "Sales tax=1.5"')
    for part in Customer._fields:
        add(f"customer_{part}", metavar="TEXT", help=f"the customer's {part}, for the printed page")


def request_fields(arguments: argparse.Namespace) -> dict[str, Any]:
    given = {name: value for name, value in vars(arguments).items() if value is not None}
    fields: dict[str, Any] = {}
    if "request" in given:
        from usage_files.requests import read_json_file

        fields |= read_json_file(given["request"])
    fields |= {name: given[name] for name in ("schedule", *_DATES, *FIGURES, *OPTIONS) if name in given}
    if "history" in given:
        fields["history"] = [_month(text) for text in given["history"]]
    if "items" in given:
        fields["items"] = named_values(given["items"], "items", "hps-150=40")
    if "taxes" in given:
        taxes = named_values(given["taxes"], "taxes", '"Sales tax=1.5"')
        fields["taxes"] = [{"name": name, "percent": percent} for name, percent in taxes.items()]
    if customer := {
        part: given[f"customer_{part}"] for part in Customer._fields if f"customer_{part}" in given
    }:
        earlier = fields.get("customer")
        fields["customer"] = {**earlier, **customer} if isinstance(earlier, dict) else customer
    return fields


def _month(text: str) -> dict[str, str]:
    month, _, readings = text.partition(":")
    return {"month": month, **named_values(re.split(r",(?=\s*[a-z])", readings), "history", "2007-08:kw=150")}


def named_values(texts: list[str], field: str, example: str) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in texts:
        name, _, value = (part.strip() for part in text.rpartition("="))
        if not name or not value:
            raise Refusal(field, f"{quoted(text)} needs a name, = and a value, as in {example}.")
        if name in pairs:
            raise Refusal(field, f"{quoted(name)} is entered twice. Keep one.")
        pairs[name] = value
    return pairs
