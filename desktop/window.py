"""The main window: the rail of pages, the quick-quote bar, and passing messages."""

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QCloseEvent, QIcon, QKeySequence, QResizeEvent, QShortcut
from PySide6.QtWidgets import QButtonGroup, QFrame, QStackedWidget, QWidget

from desktop.desk import Arrival, Desk
from desktop.finder.quick_quote import QuickQuote
from desktop.pages import PAGES, TABS, Holder
from desktop.quote.keeper import DraftKeeper
from desktop.quote.page import QuotePage
from desktop.theme import apply_theme, choose_colours
from desktop.widgets.basics import Button, Text
from desktop.widgets.layout import STRETCH, column, row
from desktop.widgets.tab_order import move_focus
from desktop.widgets.toast import Toast
from resources import ICONS

_SMALLEST = QSize(1260, 600)
_RAIL_WIDTH = 146


class Window(QWidget):
    def __init__(self, desk: Desk) -> None:
        choose_colours(desk.settings.theme)  # first, since a widget takes its font as it is made
        super().__init__()
        self.desk = desk
        self.setWindowTitle("Ratedesk")
        self.setWindowIcon(QIcon(str(ICONS / "ratedesk.png")))
        self.quick, self.message = QuickQuote(desk), Toast(self)
        self.holders = {place.name: Holder(desk, place) for place in PAGES}
        self._pages = QStackedWidget()
        for holder in self.holders.values():
            self._pages.addWidget(holder)
        self.links = {place.name: self._link(place.name, place.title, place.shortcut) for place in PAGES}
        self.new_call = Button("New call", self._new_call, "Ctrl+N")
        top = row((self.quick, 1), self.new_call, gap=12)
        top.setAlignment(self.new_call, Qt.AlignmentFlag.AlignTop)
        self.setLayout(row(self._rail(), (column(top, (self._pages, 1), gap=10, margin=12), 1), gap=0))
        self.setMinimumSize(_SMALLEST)
        self.keeper = DraftKeeper(desk, self)
        self._connect()
        desk.go_to("estimate")
        if desk.form.typed.is_blank():
            self.quick.setFocus()
        # Last, because under a style sheet each move into a layout restyles all that is moved.
        apply_theme(desk.settings.theme)

    @property
    def quote_page(self) -> QuotePage:
        page = self.holders["quote"].content
        assert isinstance(page, QuotePage)
        return page

    def changeEvent(self, event: QEvent) -> None:
        """Coming back to the window picks up an update that was installed meanwhile, and a new day."""
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            self.desk.reload_book()
            self.desk.form.notice_new_day()
        super().changeEvent(event)

    def focusNextPrevChild(self, forward: bool) -> bool:
        return move_focus(self, forward)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.message.place()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.keeper.close()
        super().closeEvent(event)

    def _connect(self) -> None:
        desk = self.desk
        desk.going_to.connect(self._go_to)
        desk.said.connect(self.message.say)
        desk.settings_changed.connect(lambda: apply_theme(desk.settings.theme))
        for place in TABS:
            QShortcut(QKeySequence(place.shortcut), self).activated.connect(
                lambda name=place.name: desk.go_to(name)
            )
        QShortcut(QKeySequence("Ctrl+Q"), self).activated.connect(self.close)
        QShortcut(QKeySequence("Ctrl+Shift+N"), self).activated.connect(desk.bring_back)

    def _link(self, name: str, title: str, shortcut: str) -> Button:
        link = Button(title, lambda: self.desk.go_to(name), shortcut)
        link.setCheckable(True)
        return link

    def _rail(self) -> QFrame:
        rail = QFrame()
        rail.setObjectName("rail")
        rail.setFixedWidth(_RAIL_WIDTH)
        group = QButtonGroup(rail)
        links = list(self.links.values())
        for link in links:
            group.addButton(link)
        rail.setLayout(
            column(Text("Ratedesk", wrap=False), *links[:-3], STRETCH, *links[-3:], gap=2, margin=10)
        )
        return rail

    def _go_to(self, arrival: Arrival) -> None:
        is_tab = arrival.name not in self.holders
        holder = self.holders["quote" if is_tab else arrival.name]
        self._pages.setCurrentWidget(holder)
        self.links[holder.place.name].setChecked(True)
        arrival.widget = holder.content
        if holder.content is self.quote_page:
            tab = self.quote_page.show_tab(
                arrival.name if is_tab else TABS[self.quote_page.tabs.currentIndex()].name
            )
            arrival.widget = tab if is_tab else holder.content
        else:
            holder.content.setFocus()

    def _new_call(self) -> None:
        self.desk.new_call()
        self.desk.go_to("estimate")
        self.quick.setFocus()
        self.desk.say("")
