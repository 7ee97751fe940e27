"""Slow work off the interface thread, with progress and Cancel."""

import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeAlias

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QProgressBar, QWidget

from desktop.widgets.basics import Button, Text
from desktop.widgets.layout import row
from rating.errors import Cancelled, Refusal

Progress: TypeAlias = Callable[[float], None]  # takes the fraction done; raises Cancelled to stop the job


class _Run:
    def __init__(self, done: Callable[[Any], object], refused: Callable[[Refusal], object]) -> None:
        self.done, self.refused = done, refused
        self.fraction = 0.0
        self.stopped = False

    def progress(self, fraction: float) -> None:
        if self.stopped:
            raise Cancelled
        self.fraction = fraction


class Work(QWidget):
    """Runs one job at a time, and shows itself only if the job takes a while. A new job replaces the last."""

    cancelled = Signal()  # by the user
    _finished = Signal(object, object)

    def __init__(self) -> None:
        super().__init__()
        self._label, self._bar = Text("", "muted", wrap=False), QProgressBar()
        self._bar.setTextVisible(False)
        self._bar.setAccessibleName("Progress")
        self.cancel_button = Button("Cancel", self._cancel, "Esc")
        self.setLayout(row(self._label, (self._bar, 1), self.cancel_button))
        self.hide()
        self._run: _Run | None = None
        self._ticks = QTimer(self, interval=150)
        self._ticks.timeout.connect(self._show_progress)
        self._finished.connect(self._hand_over, Qt.ConnectionType.QueuedConnection)

    @property
    def is_busy(self) -> bool:
        return self._run is not None

    def start(
        self,
        label: str,
        job: Callable[[Progress], Any],
        done: Callable[[Any], object],
        refused: Callable[[Refusal], object],
    ) -> None:
        """`job` must touch no widget. `done` and `refused` run on the interface thread."""
        self.stop()
        self._run = _Run(done, refused)
        self._label.setText(label)
        self._ticks.start()
        threading.Thread(target=self._work, args=(self._run, job), daemon=True).start()

    def stop(self) -> None:
        """Drop the job's result, whenever it comes."""
        if self._run:
            self._run.stopped = True
        self._run = None
        self._ticks.stop()
        self.hide()

    def _work(self, run: _Run, job: Callable[[Progress], Any]) -> None:
        try:
            outcome = job(run.progress)
        except Exception as error:
            outcome = error
        with suppress(RuntimeError):  # the window has closed
            self._finished.emit(run, [outcome])

    def _hand_over(self, run: _Run, wrapped: list[Any]) -> None:
        if run is not self._run:
            return
        self.stop()
        (outcome,) = wrapped
        if isinstance(outcome, Refusal):
            run.refused(outcome)
        elif isinstance(outcome, Exception):
            raise outcome
        else:
            run.done(outcome)

    def _show_progress(self) -> None:
        fraction = self._run.fraction if self._run else 0
        self._bar.setRange(0, 100 if fraction else 0)
        self._bar.setValue(round(fraction * 100))
        self.show()

    def _cancel(self) -> None:
        self.stop()
        self.cancelled.emit()
