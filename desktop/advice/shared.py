"""What the three tabs pass to one another during a call."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from desktop.desk import Desk
from rating.bill import Bill

if TYPE_CHECKING:
    from desktop.advice.usage_panel import UsagePanel


class Shared(QObject):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.usage_panel: UsagePanel | None = None  # one panel, which moves to the tab that is showing
        self.other_bill: Bill | None = None  # the one typed under Why it changed

    @classmethod
    def of(cls, desk: Desk) -> "Shared":
        return desk.findChild(cls) or cls(desk)
