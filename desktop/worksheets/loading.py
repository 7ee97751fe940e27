"""Choosing a file and reading it off the interface thread, with any question that the reader asks."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from desktop.widgets.basics import Button, Choice, Text
from desktop.widgets.dialogs import ask_for_file
from desktop.widgets.entry import Labelled
from desktop.widgets.layout import STRETCH, boxed, column, row
from desktop.widgets.work import Work
from desktop.worksheets.editors import LABEL_WIDTH, Editor
from rating.dates import Month
from rating.errors import Refusal
from rating.words import counted
from rating.worksheets.inputs import FileName, Values
from rating.worksheets.lists import Hourly
from usage_files import Question
from usage_files.worksheet_files import FileReader

_KINDS = "Data files (*.csv *.tsv *.txt *.xlsx *.xml *.zip);;All files (*)"


class Loader(QWidget):
    """Shows only progress and questions. Its owner places `button`."""

    started = Signal()
    loaded = Signal(object)
    failed = Signal()  # or its fault was dismissed

    def __init__(self, label: str, read: Callable[[FileName], Any]) -> None:
        super().__init__()
        self.button = Button("From a file…", self._choose, look="link")
        self.button.setAccessibleName(f"{label} from a file")
        self.file: FileName | None = None
        self.fault = ""
        self._label, self._read, self._asked = label, read, ""
        self.work, self.answers = Work(), Choice(f"{label}: answer")
        self.dismiss = Button("Go on without it", self._dismiss, look="link")
        self.setLayout(column(self.work, self.answers, row(STRETCH, self.dismiss), gap=2))
        self.forget()
        self.answers.chosen.connect(self._answer)
        self.work.cancelled.connect(
            lambda: self.refuse(Refusal("file", "Reading was cancelled. Choose a file again."))
        )

    def load(self, file: FileName) -> None:
        self.forget()
        self.file = file
        self.work.start("Reading", lambda _: self._read(file), self.loaded.emit, self.refuse)
        self.started.emit()

    def forget(self) -> None:
        self.work.stop()
        self.answers.hide()
        self.dismiss.hide()
        self.file, self.fault = None, ""

    def _choose(self) -> None:
        if path := ask_for_file(self, self._label, _KINDS):
            self.load(FileName(str(path)))

    def refuse(self, refusal: Refusal) -> None:
        self.fault = refusal.message
        self.dismiss.show()
        if isinstance(refusal, Question):
            self.fault, self._asked = refusal.question, refusal.field
            self.answers.offer((("", "Choose…"), *refusal.choices))
            self.answers.set_value("")
            self.answers.show()
        self.failed.emit()

    def _dismiss(self) -> None:
        self.forget()
        self.failed.emit()

    def _answer(self, answer: str) -> None:
        if answer and self.file:
            self.load(self.file._replace(answers=(*self.file.answers, (self._asked, answer))))


class HourlyEditor(Editor):
    """A file is read again whenever the month changes."""

    def __init__(self, declared: Hourly, value: object) -> None:
        super().__init__(declared)
        self._hourly = declared
        self._hours = value if isinstance(value, list) else None
        self._month: Month | None = None
        self.loader, self._source = Loader(declared.label, self._read), Text("", "muted")
        control = boxed(row(self.loader.button, (self._source, 1)))
        self._labelled = Labelled(declared.label, control, label_width=LABEL_WIDTH)
        self.setLayout(column(self._labelled, self.loader, gap=2))
        self.setFocusProxy(self.loader.button)
        self.loader.started.connect(lambda: self._keep(None))
        self.loader.loaded.connect(self._keep)
        self.loader.failed.connect(self.changed)

    def value(self, chosen: Values) -> Any:
        return self._hours

    def fault(self) -> str:
        return self.loader.fault

    def is_busy(self) -> bool:
        return self.loader.work.is_busy

    def follow(self, values: Values, faults: Mapping[str, str]) -> None:
        file, hours = self.loader.file, self._hours
        named = (Path(file.name).name if file else "", counted(len(hours), "hour") if hours else "")
        self._source.setText(", ".join(filter(None, named)))
        self._labelled.mark(self.fault() or faults.get(self.declared.name, ""), self.declared.hint)
        if values.get("month") and values["month"] != self._month:
            self._month = values["month"]
            if file:
                self.loader.load(file)

    def _read(self, file: FileName) -> Any:
        if self._month is None:
            raise Refusal("month", "Enter the billing month, and this file will be read.")
        return self._hourly.load(FileReader(), file, self._month)

    def _keep(self, hours: Any) -> None:
        self._hours = hours
        self.changed.emit()
