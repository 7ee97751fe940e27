"""The schedule's options, entered factors, and taxes."""

from PySide6.QtWidgets import QCheckBox, QWidget

from desktop.desk import Desk
from desktop.quote.entries import FigureEntries
from desktop.quote.taxes import TaxesPanel
from desktop.widgets.basics import Choice, Message
from desktop.widgets.entry import Labelled
from desktop.widgets.layout import column
from rating.fields import FACTORS, OPTIONS, YES, Option


class RidersPanel(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._model = desk.form
        self.options = {name: self._control(option) for name, option in OPTIONS.items()}
        self._message = Message()
        self.factors, self.taxes = FigureEntries(desk.form, FACTORS), TaxesPanel(desk)
        self.setLayout(column(*self.options.values(), self._message, self.factors, self.taxes))
        desk.form.changed.connect(self._refresh)
        self._refresh()

    def _control(self, option: Option) -> QCheckBox | Labelled:
        if option.choices:
            choice = Choice(option.label, (("", "None"), *option.choices))
            choice.chosen.connect(lambda value: self._model.set(option.name, value))
            return Labelled(option.label, choice)
        box = QCheckBox(option.label)
        box.setAccessibleName(option.label)
        box.clicked.connect(lambda is_on: self._model.set(option.name, YES if is_on else ""))
        return box

    def _refresh(self) -> None:
        model = self._model
        for name, control in self.options.items():
            control.setHidden(name not in model.plan.inputs.options)
            if isinstance(control, QCheckBox):
                control.setChecked(model.typed.text(name) == YES)
            elif isinstance(control.control, Choice):
                control.control.set_value(model.typed.text(name))
        self._message.say(" ".join(model.outcome.faults.get(name, "") for name in OPTIONS).strip())
        self.factors.refresh()
