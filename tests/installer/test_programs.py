import os
import sys

import pytest

from installer import launcher, self_check, smoke
from installer.tools import BuildError, run
from installer.windows import file_macros


def test_the_uninstaller_names_each_file_and_empties_no_folder(tmp_path):
    app = tmp_path / "app"
    (app / "a" / "b").mkdir(parents=True)
    (app / "a" / "b" / "$5.txt").touch()
    (app / "ratedesk.exe").touch()
    assert [line.strip() for line in file_macros(app).splitlines() if not line.startswith("!")] == [
        r'Delete "$INSTDIR\a\b\$$5.txt"',
        r'Delete "$INSTDIR\ratedesk.exe"',
        r'RMDir "$INSTDIR\a\b"',
        r'RMDir "$INSTDIR\a"',
    ]


@pytest.mark.parametrize(("kwh", "status"), [("1200", 0), ("lots", 1)])
def test_with_no_console_only_a_fault_is_shown(monkeypatch, kwh, status):
    shown = []
    with monkeypatch.context() as patch:
        patch.setattr(launcher, "_show_fault", shown.append)
        patch.setattr(os, "environ", dict(os.environ))
        patch.setattr(sys, "argv", ["ratedeskw", *smoke.QUOTE[:-1], kwh])
        patch.setattr(sys, "stdout", None)
        patch.setattr(sys, "stderr", None)
        assert launcher.main() == status
    assert ["kwh" in message for message in shown] == [True] * status


def test_the_self_check_names_what_is_missing(tmp_path, capsys):
    (tmp_path / "here.txt").touch()
    (tmp_path / self_check.INVENTORY).write_text("module json\nmodule lost\nfile here.txt\nfile a b.txt")
    assert self_check.report(self_check.inventory_checks(tmp_path)) == 1
    output, messages = capsys.readouterr()
    assert output.startswith("3 parts work, 2 do not.")
    assert [line.split(":")[0] for line in messages.splitlines()] == ["module lost", "file a b.txt"]


def test_the_self_check_fails_without_its_inventory(tmp_path):
    assert self_check.report(self_check.inventory_checks(tmp_path)) == 1


def test_the_smoke_test_passes_on_no_path(tmp_path):
    desk = smoke.Desk([sys.executable, "-c", "import os; print(*os.environ)"], tmp_path)
    assert "RATEDESK_HOME" in desk.says().split()
    assert not {"PATH", "HOME", "PYTHONPATH", "QT_QPA_PLATFORM"} & set(desk.says().split())


def test_a_wrong_total_fails_the_smoke_test(tmp_path, monkeypatch):
    desk = smoke.Desk([], tmp_path)
    monkeypatch.setattr(desk, "says", lambda word: f"Ratedesk {smoke.VERSION}")
    monkeypatch.setattr(desk, "answers", lambda *words: {"total": "82.95"})
    with pytest.raises(BuildError, match=r"82\.95"):
        smoke.quotes_a_bill(desk)


def test_a_tool_that_fails_stops_the_build_with_its_message():
    with pytest.raises(BuildError, match="ended with 1, not 0:\nno room"):
        run(sys.executable, "-c", "raise SystemExit('no room')")
    with pytest.raises(BuildError, match="could not be run"):
        run("no-such-tool")
