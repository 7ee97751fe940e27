"""What the user chose in Settings. Tax rates are in `tax_sets`."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from rating.errors import Refusal, quoted, suggestion
from rating.words import listed
from tariff_db.books.current import current_book
from tariff_db.desk import desk
from tariff_db.errors import StorageError
from tariff_db.folding import storable

LONGEST_TEXT = 100
LARGEST_LOGO = 5_000_000


class _Territories:
    """Those of the book in use at the moment of asking, since an update may add one."""

    def __iter__(self) -> Iterator[str]:
        return iter(current_book().general.territories)


CHOICES: dict[str, Iterable[str]] = {"territory": _Territories(), "theme": ("system", "light", "dark")}


class Settings(NamedTuple):
    company: str = ""
    phone: str = ""
    representative: str = ""
    logo: bytes = b""
    territory: str = ""
    theme: str = "system"


def load_settings() -> Settings:
    """Never fails: whatever is not stored, or cannot be read, has its default."""
    settings = stored_settings()
    return settings._replace(territory=settings.territory or next(iter(CHOICES["territory"])))


def stored_settings() -> Settings:
    """With no territory unless one was chosen, so that the tariff book need not be opened."""
    stored = {}
    with suppress(StorageError):
        for name, value in desk().rows("SELECT name, value FROM settings"):
            with suppress(Refusal):
                stored[name] = checked_setting(name, value)
    return Settings()._replace(**stored)  # type: ignore[arg-type]


def update_settings(**changes: str | bytes) -> Settings:
    """Store only the settings named, so that two windows do not undo each other's changes.

    The caller checks that a logo is a picture that can be printed.
    """
    rows = [{"name": name, "value": checked_setting(name, value)} for name, value in changes.items()]
    with desk().writing() as writer:
        writer.table("settings").insert_all(rows, replace=True)
    return load_settings()


def checked_setting(name: str, value: object) -> str | bytes:
    if name not in Settings._fields:
        raise Refusal(
            "setting", f"There is no setting {quoted(name)}.{suggestion(str(name), Settings._fields)}"
        )
    if name == "logo":
        if not isinstance(value, bytes) or len(value) > LARGEST_LOGO:
            raise Refusal(name, f"Choose a picture of at most {LARGEST_LOGO // 10**6} MB.")
        return value
    text = one_line(value, name)
    if name not in CHOICES:
        return text
    for choice in CHOICES[name]:
        if choice.lower().replace("&", "") == text.lower().replace("&", ""):
            return choice
    raise Refusal(name, f"{quoted(text)} is not a {name}. Enter {listed(CHOICES[name], 'or')}.")


def one_line(value: object, field: str) -> str:
    if not isinstance(value, str) or len(value) > LONGEST_TEXT:
        raise Refusal(field, f"Enter text of at most {LONGEST_TEXT} characters.")
    return " ".join(storable(value).split())
