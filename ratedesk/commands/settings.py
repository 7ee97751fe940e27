"""ratedesk settings"""

import argparse
from decimal import Decimal
from pathlib import Path

from ratedesk.commands.actions import add_action
from ratedesk.commands.output import deliver
from ratedesk.commands.request_flags import named_values
from rating.errors import Refusal
from rating.report import Fact, Facts, Heading, Report
from rating.words import percent
from tariff_db.home import data_folder
from tariff_db.settings import CHOICES, LARGEST_LOGO, Settings, load_settings, update_settings
from tariff_db.tax_sets import TaxSet, delete_tax_set, list_tax_sets, save_tax_set

_LABELS = {
    "company": "Company",
    "phone": "Phone",
    "representative": "Representative",
    "logo": "Logo",
    "territory": "Default territory",
    "theme": "Theme",
}
_METAVARS = {"logo": "FILE", "territory": "TERRITORY", "theme": "|".join(CHOICES["theme"])}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", metavar="ACTION")
    add_action(actions, "show", "Show the settings. This is the default.")
    setting = add_action(
        actions, "set", 'Change settings. An empty value, "", removes a name, phone or logo.'
    )
    for name, label in _LABELS.items():
        setting.add_argument(f"--{name}", metavar=_METAVARS.get(name, "TEXT"), help=label.lower())
    taxes = add_action(actions, "set-taxes", "Store a town's tax rates, in place of any under that name.")
    removing = add_action(actions, "remove-taxes", "Remove a town's tax rates.")
    for action in (taxes, removing):
        action.add_argument("town", metavar="TOWN", help="the name of this set of rates")
    taxes.add_argument("taxes", metavar="NAME=PERCENT", nargs="+", help='a tax, as "Sales tax=1.5"')


def run(arguments: argparse.Namespace) -> int:
    if arguments.action == "set":
        _set(arguments)
    elif arguments.action == "set-taxes":
        save_tax_set(arguments.town, named_values(arguments.taxes, "taxes", '"Sales tax=1.5"').items())
    elif arguments.action == "remove-taxes":
        delete_tax_set(arguments.town)
    # Unlike the settings, the tax sets refuse a damaged file, so defaults are never shown as if chosen.
    tax_sets, settings = list_tax_sets(), load_settings()
    result = settings._asdict() | {
        "logo": bool(settings.logo),
        "tax_sets": [tax_set.to_json() for tax_set in tax_sets],
        "data_folder": str(data_folder()),
    }
    return deliver(arguments, result, lambda: _report(settings, tax_sets))


def _set(arguments: argparse.Namespace) -> None:
    changes = {name: value for name in _LABELS if (value := getattr(arguments, name)) is not None}
    if not changes:
        raise Refusal("setting", 'Name a setting to change, as in --company "Example Power".')
    if "logo" in changes:
        changes["logo"] = _read_logo(changes["logo"]) if changes["logo"] else b""
    update_settings(**changes)


def _read_logo(name: str) -> bytes:
    from printing.letterhead import check_logo

    try:
        with Path(name).open("rb") as file:
            return check_logo(file.read(LARGEST_LOGO + 1))
    except OSError as fault:
        raise Refusal(
            "logo", f"{name} cannot be read ({fault.strerror}). Choose a PNG or JPEG file."
        ) from None


def _report(settings: Settings, tax_sets: list[TaxSet]) -> Report:
    values = settings._asdict() | {"logo": settings.logo and "stored"}
    facts = [Fact(label, values[name] or "not set") for name, label in _LABELS.items()]
    rates = tuple(
        Fact(town, ", ".join(f"{tax.name} {percent(Decimal(tax.percent))}" for tax in taxes))
        for town, taxes in tax_sets
    )
    blocks = (Heading("Tax rates"), Facts(rates)) if rates else ()
    return Report(
        "Settings", facts=(*facts, Fact("Data folder", str(data_folder()))), blocks=blocks, disclaimer=""
    )
