"""The one way that Ratedesk says no."""

from collections.abc import Iterable


class Refusal(ValueError):
    """Input that cannot be used. `field` names it, and the message says what to enter."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(field, message)
        self.field = field
        self.message = message

    def __str__(self) -> str:
        return self.message

    def to_json(self) -> dict[str, object]:
        return {"error": {"field": self.field, "message": self.message}}


class MissingInput(Refusal):
    """A field that is needed and still empty. The window prompts for it, and does not mark it as wrong."""


class Cancelled(Exception):
    """Raised by a progress callback to stop slow work."""


def quoted(value: object, longest: int = 40) -> str:
    """A user's text, short enough to repeat in a message."""
    text = "".join(letter if letter.isprintable() else " " for letter in str(value)[: longest + 1])
    return f'"{text[:longest]}…"' if len(text) > longest else f'"{text}"'


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, with its leading space, or nothing."""
    from difflib import get_close_matches

    by_lower_case = {name.lower(): name for name in known}
    nearest = get_close_matches(word[:60].lower(), by_lower_case, n=1, cutoff=0.65)
    return f" Did you mean {by_lower_case[nearest[0]]}?" if nearest else ""
