"""The form on the left, and its answers in tabs on the right. A tab's `on_form` widget joins the form."""

from PySide6.QtWidgets import QTabWidget, QWidget

from desktop.desk import Desk
from desktop.pages import TABS, Holder
from desktop.quote.form import Form
from desktop.widgets.layout import card, column, page

_FORM_WIDTH = 392
_TABS_OF_ONE_MONTH = ("estimate", "why")


class QuotePage(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.form, self.tabs = Form(desk), QTabWidget()
        self.tabs.tabBar().setAccessibleName("Answers")
        self.holders = {place.name: Holder(desk, place) for place in TABS}
        for index, holder in enumerate(self.holders.values()):
            self.tabs.addTab(holder, holder.place.title)
            self.tabs.setTabToolTip(index, holder.place.shortcut)
        left = card(column(self.form))
        left.setFixedWidth(_FORM_WIDTH)
        self.setLayout(page(left, (card(column(self.tabs, margin=2)), 1)))
        self.tabs.currentChanged.connect(self._serve)
        self.tabs.tabBarClicked.connect(lambda index: index >= 0 and self.show_tab(TABS[index].name))

    def show_tab(self, name: str) -> QWidget:
        holder = self.holders[name]
        self.tabs.setCurrentWidget(holder)
        if holder.content.focusProxy():
            holder.content.setFocus()
        else:
            self.form.focus_first_figure()
        return holder.content

    def _serve(self, index: int) -> None:
        name = TABS[index].name
        self.form.serve(getattr(self.holders[name].content, "on_form", None), name in _TABS_OF_ONE_MONTH)
