"""Territory and schedule."""

from PySide6.QtWidgets import QWidget

from desktop.quote.model import QuoteModel
from desktop.theme import set_look
from desktop.widgets.basics import Choice, Message, Segments
from desktop.widgets.layout import column
from rating.tariff.model import Schedule


class RatePicker(QWidget):
    def __init__(self, model: QuoteModel) -> None:
        super().__init__()
        self._model = model
        self.territory = Segments("Territory", ((code, code) for code in model.book.general.territories))
        self.schedule, self._about = Choice("Rate"), Message("hint")
        self.setLayout(column(self.territory, column(self.schedule, self._about, gap=3)))
        self.territory.chosen.connect(model.choose_territory)
        self.schedule.chosen.connect(lambda code: model.set("schedule", code))
        self.schedule.wanted.connect(self._list_all)
        self._listed: object = None
        model.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        model = self._model
        schedule, fault = model.schedule, model.outcome.faults.get("schedule", "")
        self.territory.set_value(schedule.territory)
        if self._listed != self._listing():
            # Reading every schedule would hold up the first paint, so the rest wait until they are wanted.
            self._listed = None
            self._offer([schedule])
        self.schedule.set_value(schedule.code)
        set_look(self.schedule, "wrong", bool(fault))
        self._about.say(fault or schedule.summary, "error" if fault else "hint")

    def _listing(self) -> object:
        return self._model.book, self._model.schedule.territory, self._model.day

    def _list_all(self) -> None:
        self._listed = self._listing()
        schedules = self._model.book.schedules(territory=self._model.schedule.territory)
        self._offer(sorted(schedules, key=lambda one: bool(self._absence(one))))

    def _offer(self, schedules: list[Schedule]) -> None:
        self.schedule.offer((one.code, one.title + self._absence(one)) for one in schedules)

    def _absence(self, schedule: Schedule) -> str:
        day = max(self._model.day, self._model.book.general.first_day)
        if schedule.revision_on(day):
            return ""
        return " (not yet offered)" if day < schedule.revisions[0].effective else " (withdrawn)"
