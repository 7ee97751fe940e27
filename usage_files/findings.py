"""What the steps of one reading share: the user's answers, and what the user should be told."""

from dataclasses import dataclass, field
from decimal import Decimal

from rating.money import ZERO
from rating.notices import Notice
from usage_files.progress import Pause, Tracker
from usage_files.questions import Answers


@dataclass
class Findings:
    answers: Answers
    pause: Pause = field(default_factory=lambda: Tracker(None))
    notices: dict[Notice, None] = field(default_factory=dict)  # in order, each once
    columns: dict[tuple[str, str], None] = field(default_factory=dict)  # (what it gave, its heading)
    unknown_columns: dict[str, None] = field(default_factory=dict)  # of figures, to offer if none is usage
    other_services: bool = False  # gas or water was seen
    duplicates: int = 0
    exported_kwh: Decimal = ZERO

    def tell(self, code: str, message: str) -> None:
        self.notices[Notice(code, message)] = None

    def used(self, meaning: str, heading: str) -> None:
        self.columns[meaning, heading] = None
