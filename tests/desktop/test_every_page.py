"""What holds on each page and tab."""

import subprocess
import sys

import pytest
from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QTextEdit,
    QWidget,
)

from desktop.pages import PAGES, TABS
from desktop.theme import DARK, LIGHT
from desktop.widgets.section import Section
from tests.support.window import press, show_window, type_text

SHOP = {"schedule": "MO940", "date": "2008-01-15", "kwh": "40000", "kw": "100"}
CONTROLS = (QAbstractButton, QAbstractItemView, QComboBox, QLineEdit, QTextEdit)


@pytest.fixture(params=(*PAGES, *TABS[1:]), ids=lambda place: place.name)
def window(qtbot, request):
    window = show_window(qtbot, SHOP)
    press(request.param.shortcut)
    assert window.holders.get(
        request.param.name, window.quote_page.holders.get(request.param.name)
    ).isVisible()
    for section in window.findChildren(Section):
        section.set_open(True)
    QApplication.processEvents()
    return window


def test_every_control_has_a_name_and_is_reached_by_tab(window):
    shown = (one for one in window.findChildren(QWidget) if one.isVisible() and one.isEnabled())
    controls = [one for one in shown if isinstance(one, CONTROLS) and not isinstance(one, QHeaderView)]
    assert [one for one in controls if not one.accessibleName()] == []
    reached = set()
    for _ in range(2 * len(controls) + 50):
        window.focusNextChild()
        reached.add(QApplication.focusWidget())
    # Tab stops at one button of a group, and the arrow keys reach the rest.
    groups = [one.group() for one in reached if isinstance(one, QAbstractButton) and one.group()]
    reached.update(button for group in groups for button in group.buttons())
    assert [one.accessibleName() for one in controls if one not in reached] == []


def test_no_label_guesses_at_markup_and_no_button_is_squeezed(window):
    assert [
        one.text() for one in window.findChildren(QLabel) if one.textFormat() == Qt.TextFormat.AutoText
    ] == []
    buttons = [one for one in window.findChildren(QAbstractButton) if one.isVisible()]
    assert [one.text() for one in buttons if one.width() < one.sizeHint().width()] == []


def test_no_part_of_the_window_flashes_up_as_a_window_of_its_own(qtbot, qapp):
    shown = []

    class Watcher(QObject):
        def eventFilter(self, watched, event):
            if event.type() == QEvent.Type.Show and isinstance(watched, QWidget) and watched.isWindow():
                shown.append(type(watched).__name__)
            return False

    watcher = Watcher()
    qapp.installEventFilter(watcher)
    window = show_window(qtbot, SHOP)
    press("Alt+M", "Alt+T", "Alt+S", "Alt+C", *(place.shortcut for place in (*TABS, *PAGES)))
    window.desk.quote({"schedule": "LP-AREA-LIGHTING"})
    qapp.removeEventFilter(watcher)
    assert shown == ["Window"]


def test_a_first_window_is_all_in_one_typeface():
    # In a process of its own, because the font and style sheet outlive a window.
    script = (
        "from PySide6.QtWidgets import QWidget; from desktop.app import open_window;"
        "window = open_window(); window.show();"
        "print({one.font().family() for one in window.findChildren(QWidget) if one.isVisible()})"
    )
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
        == "{'Source Sans Pro'}\n"
    )


def luminance(colour):
    channels = (int(colour[at : at + 2], 16) / 255 for at in (1, 3, 5))
    red, green, blue = (one / 12.92 if one <= 0.04045 else ((one + 0.055) / 1.055) ** 2.4 for one in channels)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@pytest.mark.parametrize("look", [LIGHT, DARK], ids=["light", "dark"])
def test_text_has_the_contrast_of_wcag_aa(look):
    inks, grounds = (
        (look.text, look.muted, look.accent_text, look.error),
        (look.window, look.surface, look.tint, look.note),
    )
    pairs = [(ink, ground) for ink in inks for ground in grounds]
    for pair in [
        *pairs,
        (look.text, look.selection),
        (look.muted, look.selection),
        ("#ffffff", look.accent),
        ("#ffffff", look.accent_hover),
    ]:
        darker, lighter = sorted(map(luminance, pair))
        assert (lighter + 0.05) / (darker + 0.05) >= 4.5, pair


def test_f1_shows_the_shortcuts_and_searches_the_manual(qtbot):
    window = show_window(qtbot)
    press("F1")
    page = window.holders["help"].content
    assert "Ctrl+K" in page.reader.toPlainText()
    page.search.setFocus()
    type_text("half a cent going")
    assert page.reader.toPlainText().startswith("Rating rules")
