"""What the steps of one reading share: the user's answers, and what the user should be told."""

from dataclasses import dataclass, field
from decimal import Decimal

from rating.money import ZERO
from rating.notices import Notice
from usage_files.questions import Answers


@dataclass
class Findings:
    answers: Answers
    notices: dict[Notice, None] = field(default_factory=dict)  # in order, each once
    columns: dict[tuple[str, str], None] = field(default_factory=dict)  # (what it gave, its heading)
    unknown_columns: list[str] = field(default_factory=list)  # of figures, to offer if none is usage
    other_services: bool = False  # gas or water was seen
    duplicates: int = 0
    exported_kwh: Decimal = ZERO

    def tell(self, code: str, message: str) -> None:
        self.notices[Notice(code, message)] = None

    def used(self, meaning: str, heading: str) -> None:
        self.columns[meaning, heading] = None
