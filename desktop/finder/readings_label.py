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
    "mo940 40000 kwh 100 kw",
    "steam 4000 mmbtu 10/hr 7/08",
    "savannah $100 aug 2007",
)
_GAP = "&nbsp;&nbsp; "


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
        if self._readings:
            self.setText(_GAP.join(self._parts()))
        else:
            self.setText(f"&nbsp;For example: {f'{_GAP}·{_GAP}'.join(_EXAMPLES)}")

    def _parts(self) -> list[str]:
        from rating.finder.quick.readings import ASSUMED, READ, UNCLEAR

        look = colours()
        parts = [
            _chip(one.typed, one.meaning, look.selection)
            if one.status == READ
            else _chip("assumed", one.meaning, look.note)
            for one in self._readings
            if one.status in (READ, ASSUMED)
        ]
        style = f"color: {look.error if self._is_final else look.text}; font-weight: 600"
        unclear = [one.meaning for one in self._readings if one.status == UNCLEAR]
        return parts + [f'<span style="{style}">{escape(text)}</span>' for text in unclear[:1]]


def _chip(typed: str, meaning: str, background: str) -> str:
    def unbroken(text: str) -> str:
        return escape(text).replace(" ", "&nbsp;")

    said = f'<span style="color: {colours().text}; font-weight: 600">{unbroken(meaning)}</span>'
    is_repeated = typed.lower().replace(",", "") in meaning.lower().replace(",", "")
    lead = "" if is_repeated else f"{unbroken(typed)}:&nbsp;"
    return f'<span style="background: {background}">&nbsp;{lead}{said}&nbsp;</span>'
