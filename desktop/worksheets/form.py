"""A form built from a worksheet's declared inputs."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from desktop.widgets.basics import Button, Message, Text
from desktop.widgets.layout import STRETCH, boxed, column, row
from desktop.widgets.section import Section
from desktop.worksheets.editors import ChoiceEditor, Editor, TextEditor
from desktop.worksheets.loading import HourlyEditor
from desktop.worksheets.months import MonthsEditor
from desktop.worksheets.table import TableEditor
from rating.worksheets.entries import Group
from rating.worksheets.inputs import Choice, Input, Values, YesOrNo, is_blank
from rating.worksheets.lists import Hourly, Monthly, Rows


class Form(QWidget):
    changed = Signal()

    def __init__(self, inputs: Sequence[Input], fields: object) -> None:
        super().__init__()
        given = fields if isinstance(fields, Mapping) else {}
        self.editors = {one.name: _editor(one, given.get(one.name)) for one in inputs}
        titles = dict.fromkeys(one.section for one in inputs if one.section)
        self.sections = {title: Section(title, column(*self._in(title), margin=2)) for title in titles}
        self.setLayout(column(*self._in(""), column(*self.sections.values(), gap=0)))
        self.setFocusProxy(self._in("")[0])
        for editor in self.editors.values():
            editor.changed.connect(self.changed)

    def fields(self, outer: Values | None = None) -> dict[str, Any]:
        """What is typed in a hidden field is kept, but left out."""
        fields: dict[str, Any] = {}
        chosen = fields if outer is None else outer
        for name, editor in self.editors.items():
            if editor.declared.applies(chosen) and not is_blank(value := editor.value(chosen)):
                fields[name] = value
        return fields

    def fault(self) -> str:
        shown = (editor for editor in self.editors.values() if not editor.isHidden())
        return next(filter(None, (editor.fault() for editor in shown)), "")

    def is_busy(self) -> bool:
        return any(editor.is_busy() for editor in self.editors.values())

    def named(self, field: str, fault: str) -> str:
        """A fault, for reading away from its field."""
        return f"{self.editors[field].declared.label}: {fault}" if field in self.editors else fault

    def follow(self, values: Values, faults: Mapping[str, str], wanted: str = "") -> None:
        """A section opens if it has a fault, or the field that is `wanted` next."""
        for editor in self.editors.values():
            editor.setVisible(editor.declared.applies(values))
            editor.follow(values, faults)
        for title, section in self.sections.items():
            inside = [editor for editor in self._in(title) if not editor.isHidden()]
            entered = sum(not is_blank(editor.value(values)) for editor in inside)
            section.summary.setText(f"{entered} entered" if entered else "")
            if any(editor.declared.name in (*faults, wanted) or editor.fault() for editor in inside):
                section.set_open(True)

    def _in(self, section: str) -> list[Editor]:
        return [editor for editor in self.editors.values() if editor.declared.section == section]


class GroupEditor(Editor):
    def __init__(self, declared: Group, value: object) -> None:
        super().__init__(declared)
        self.form = Form(declared.members, value)
        self.form.changed.connect(self.changed)
        self.setLayout(column(Text(declared.label, "strong"), self.form, gap=4))
        self.setFocusProxy(self.form)

    def value(self, chosen: Values) -> Any:
        return self.form.fields(chosen)

    def follow(self, values: Values, faults: Mapping[str, str]) -> None:
        path, lead = f"{self.declared.name}.", f"{self.declared.label}: "
        own = {
            name.removeprefix(path): text.removeprefix(lead)
            for name, text in faults.items()
            if name.startswith(path)
        }
        self.form.follow(values, own)


class StackEditor(Editor):
    """Rows that hold choices or files, each as a small form."""

    def __init__(self, declared: Rows, value: object) -> None:
        super().__init__(declared)
        self._declared = declared
        self.forms: list[Form] = []
        self._numbers: dict[Form, Text] = {}
        self._stack, self._message = column(gap=10), Message()
        self.add = Button("Add one", self._add_empty, look="link")
        self.add.setAccessibleName(f"Add to {declared.label}")
        title = Text(declared.label, "strong")
        self.setLayout(column(title, self._stack, self._message, row(self.add, STRETCH), gap=4))
        title.setVisible(declared.label != declared.section)
        self.setFocusProxy(self.add)
        for fields in value if isinstance(value, list) and value else [{}] * (not declared.optional):
            self._add(fields)

    def value(self, chosen: Values) -> Any:
        rows = [form.fields(chosen) for form in self.forms]
        return rows if any(rows) else None

    def fault(self) -> str:
        return next(filter(None, (form.fault() for form in self.forms)), "")

    def is_busy(self) -> bool:
        return any(form.is_busy() for form in self.forms)

    def follow(self, values: Values, faults: Mapping[str, str]) -> None:
        fault = faults.get(self.declared.name, "")
        self._message.say(fault or self.declared.hint, "error" if fault else "hint")
        self.add.setEnabled(len(self.forms) < self._declared.longest)
        for index, form in enumerate(tuple(self.forms), 1):
            self._numbers[form].setText(f"Row {index}")
            form.follow(values, {})

    def _add(self, fields: object) -> Form:
        form, number = Form(self._declared.columns, fields), Text("", "hint")
        remove = Button("Remove", lambda: self._remove(form, box), look="link")
        box = boxed(column(row((number, 1), remove), form, gap=0))
        form.changed.connect(self.changed)
        self.forms.append(form)
        self._numbers[form] = number
        self._stack.addWidget(box)
        return form

    def _add_empty(self) -> None:
        form = self._add({})
        self.changed.emit()
        form.setFocus()

    def _remove(self, form: Form, box: QWidget) -> None:
        self.add.setEnabled(True)
        self.add.setFocus()
        self.forms.remove(form)
        del self._numbers[form]
        box.hide()
        box.deleteLater()
        self.changed.emit()


def _editor(one: Input, value: object) -> Editor:
    match one:
        case Monthly():
            return MonthsEditor(one, value)
        case Hourly():
            return HourlyEditor(one, value)
        case Rows() if any(isinstance(part, Choice | Hourly) for part in one.columns):
            return StackEditor(one, value)
        case Rows():
            return TableEditor(one, value)
        case Group():
            return GroupEditor(one, value)
        case Choice() | YesOrNo():
            return ChoiceEditor(one, value)
    return TextEditor(one, value)
