"""Under the quick-quote line: how each word was read."""

from collections.abc import Sequence
from html import escape
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QLabel

from desktop.theme import colours

if TYPE_CHECKING:
    from rating.finder.quick.readings import Reading

_EXAMPLES = (
    "savannah 1200 jan 2008",
    "mps 800 may 2007 and 1450 july",
    "mo930 vs mo931",
    "savannah $100 aug 2007",
    "qca july 2008",
    "leave fixed bill",
)
_GAP = "&nbsp;&nbsp; "
_FULLEST = 0.8  # of the width; the rest allows for bold type and gaps


class ReadingsLabel(QLabel):
    """It always has a line to show, so the form under it holds still."""

    def __init__(self) -> None:
        super().__init__()
        self._readings: Sequence[Reading] = ()
        self._is_final = False
        self.spoken = ""
        self.setTextFormat(Qt.TextFormat.RichText)
        self.setWordWrap(True)
        self.setMinimumWidth(1)
        self.setProperty("role", "hint")
        self._render()

    def show_readings(self, readings: "Sequence[Reading]", *, is_final: bool = False) -> None:
        """What is unclear is a hint during typing, and a fault once the line is entered."""
        self._readings, self._is_final = readings, is_final
        self.spoken = "; ".join(": ".join(filter(None, (one.typed, one.meaning))) for one in readings)
        self._render()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.StyleChange:
            self._render()

    def _render(self) -> None:
        if not self._readings:
            self.setText(f"&nbsp;For example: {f'{_GAP}·{_GAP}'.join(_EXAMPLES)}")
            return
        # The words as typed give way first, since a second line would push the page down.
        is_long = self.fontMetrics().horizontalAdvance(self.spoken) > _FULLEST * self.width()
        self.setText(_GAP.join(self._parts(is_long)))

    def _parts(self, is_long: bool) -> list[str]:
        from rating.finder.quick.readings import ASSUMED, LEADS, READ, UNCLEAR

        look = colours()
        parts = [
            _chip("" if is_long else one.typed, one.meaning, look.selection)
            if one.status == READ
            else _chip("assumed", one.meaning, look.note)
            for one in self._readings
            if one.status in (READ, ASSUMED)
        ]
        inks = {UNCLEAR: look.error} if self._is_final else {UNCLEAR: look.text, LEADS: look.accent_text}
        said = [
            f'<span style="color: {inks[one.status]}; font-weight: 600">{escape(one.meaning)}</span>'
            for one in self._readings
            if one.status in inks
        ]
        return parts + said[:1]


def _chip(typed: str, meaning: str, background: str) -> str:
    def unbroken(text: str) -> str:
        return escape(text).replace(" ", "&nbsp;")

    said = f'<span style="color: {colours().text}; font-weight: 600">{unbroken(meaning)}</span>'
    is_repeated = typed.lower().replace(",", "") in meaning.lower().replace(",", "")
    lead = "" if is_repeated else f"{unbroken(typed)}:&nbsp;"
    return f'<span style="background: {background}">&nbsp;{lead}{said}&nbsp;</span>'
