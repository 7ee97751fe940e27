"""Settings, in three cards. Every change is stored as it is made."""

from PySide6.QtWidgets import QWidget

from desktop.desk import Desk
from desktop.settings.backups_panel import BackupsPanel
from desktop.settings.choices_panel import ChoicesPanel
from desktop.settings.tax_sets_panel import TaxSetsPanel
from desktop.widgets.layout import MARGIN, card, column, page


class SettingsPage(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.choices, self.taxes, self.backups = ChoicesPanel(desk), TaxSetsPanel(desk), BackupsPanel(desk)
        panels = ((self.choices, 7), (self.taxes, 6), (self.backups, 5))
        self.setLayout(page(*((card(column(panel, margin=MARGIN)), share) for panel, share in panels)))
        self.setFocusProxy(self.choices.entries["company"].edit)
        self.taxes.unreadable.connect(self.backups.rescue.show_fault)
