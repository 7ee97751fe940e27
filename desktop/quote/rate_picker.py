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
        self._listed: object = None
        model.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        model = self._model
        schedule, fault = model.schedule, model.outcome.faults.get("schedule", "")
        self.territory.set_value(schedule.territory)
        if self._listed != (model.book, schedule.territory, model.day):
            self._listed = (model.book, schedule.territory, model.day)
            schedules = model.book.schedules(territory=schedule.territory)
            on_offer_first = sorted(schedules, key=lambda one: bool(self._absence(one)))
            self.schedule.offer((one.code, one.title + self._absence(one)) for one in on_offer_first)
        self.schedule.set_value(schedule.code)
        set_look(self.schedule, "wrong", bool(fault))
        self._about.say(fault or schedule.summary, "error" if fault else "hint")

    def _absence(self, schedule: Schedule) -> str:
        day = max(self._model.day, self._model.book.general.first_day)
        if schedule.revision_on(day):
            return ""
        return " (not yet offered)" if day < schedule.revisions[0].effective else " (withdrawn)"
