"""Tab follows the layout as it is now.

Qt's own order is that of construction, and forms here gain and lose fields as the schedule changes.
"""

from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractButton, QApplication, QLayout, QScrollArea, QTabWidget, QWidget


def move_focus(window: QWidget, forward: bool) -> bool:
    controls = list(_controls(window))[:: 1 if forward else -1]
    focused = QApplication.focusWidget()
    here = (index for index, control in enumerate(controls) if focused and control.isAncestorOf(focused))
    after = next(here, -1) + 1
    for control in controls[after:] + controls[:after]:
        if control.isVisible() and control.isEnabled() and _stands_for_its_group(control):
            control.setFocus(Qt.FocusReason.TabFocusReason if forward else Qt.FocusReason.BacktabFocusReason)
            return True
    return False


def _stands_for_its_group(control: QWidget) -> bool:
    """A group of buttons is one stop, and the arrow keys move inside it."""
    group = control.group() if isinstance(control, QAbstractButton) else None
    if group is None:
        return True
    return control is (group.checkedButton() or group.buttons()[0]) and not any(
        button.hasFocus() for button in group.buttons()
    )


def _controls(widget: QWidget) -> Iterator[QWidget]:
    inner: list[QWidget | None]
    if isinstance(widget, QTabWidget):
        inner = [widget.tabBar(), widget.currentWidget()]
    elif isinstance(widget, QScrollArea):
        inner = [widget.widget()]
    elif layout := widget.layout():
        inner = list(_widgets(layout))
    elif widget.focusPolicy() & Qt.FocusPolicy.TabFocus or isinstance(widget, QAbstractButton):
        yield widget
        return
    else:
        inner = list(widget.findChildren(QWidget, options=Qt.FindChildOption.FindDirectChildrenOnly))
    for child in filter(None, inner):
        yield from _controls(child)


def _widgets(layout: QLayout) -> Iterator[QWidget | None]:
    for item in filter(None, map(layout.itemAt, range(layout.count()))):
        yield item.widget()
        if nested := item.layout():
            yield from _widgets(nested)
