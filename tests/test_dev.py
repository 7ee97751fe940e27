"""dev.py, against stand-ins for the system's tools."""

import os
import shutil
import subprocess
import sys

import pytest

import dev

on_posix = pytest.mark.skipif(os.name == "nt", reason="The stand-ins are shell scripts.")


@pytest.fixture
def tools(tmp_path, monkeypatch):
    """Adds a tool to an otherwise bare PATH. apt-get only writes down what it was asked."""

    def add(name, script):
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)

    for name in ("env", "sh"):
        (tmp_path / name).symlink_to(shutil.which(name))
    add(
        "dpkg-query",
        r"printf 'here installed\nrenamedt64 installed\ngone not-installed\nhalf half-installed\n'",
    )
    add("apt-get", f'echo "$@" >> "{tmp_path}/asked"')
    monkeypatch.setenv("PATH", str(tmp_path))
    return add


@on_posix
def test_only_what_is_not_installed_is_missing(tools):
    asked = ["here", "renamed", "gone", "half", "unknown"]
    assert dev.missing_debian_packages(asked) == ["gone", "half", "unknown"]


@on_posix
def test_root_installs_what_is_missing(tools, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    assert dev.install_debian_packages(["here", "gone"])
    assert (tmp_path / "asked").read_text() == "update\ninstall -y --no-install-recommends gone\n"


@on_posix
@pytest.mark.parametrize("sudo", [None, "echo a password is required >&2; exit 1"])
def test_an_ordinary_user_is_given_one_command_for_everything(tools, tmp_path, monkeypatch, capfd, sudo):
    if sudo:
        tools("sudo", sudo)
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    monkeypatch.setattr(dev, "find_spec", lambda name: None)
    assert dev.main(["run"]) == 1
    heading, command = filter(None, capfd.readouterr().err.splitlines())
    assert "missing" in heading
    assert all(word in command for word in ("sudo", "-venv", "libxcb-cursor0", "libcups2"))
    assert not (tmp_path / "asked").exists()


@on_posix
def test_a_failed_install_gives_the_command(tools, monkeypatch, capfd):
    tools("apt-get", "exit 100")
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    assert not dev.install_debian_packages(["gone"])
    assert "--no-install-recommends gone" in capfd.readouterr().err


def test_other_systems_are_left_alone(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert dev.install_debian_packages(["anything"])


@pytest.mark.parametrize(
    ("task", "words", "needs_qt"),
    [("run", [], True), ("run", ["open"], True), ("run", ["quote"], False), ("test", [], True)],
)
def test_only_the_window_needs_qts_libraries(task, words, needs_qt):
    assert ("libegl1" in dev.system_packages(task, words)) == needs_qt


def test_run_passes_on_words_folder_and_exit_status(tmp_path, monkeypatch, capfd):
    monkeypatch.setattr(dev, "PYTHON", sys.executable)
    monkeypatch.setattr(dev, "install_debian_packages", lambda packages: True)
    monkeypatch.setattr(dev, "prepare_environment", lambda extra: None)
    monkeypatch.setenv("PYTHONPATH", str(dev.ROOT))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my call.json").write_text('{"schedule": "MO910", "date": "2008-01-15", "kwh": 1200}')
    assert dev.main(["run", "quote", "--request", "my call.json"]) == 0
    assert "82.96" in capfd.readouterr().out
    assert dev.main(["run", "quote", "--no-such-flag"]) == 2


@pytest.mark.parametrize(("words", "status"), [([], 2), (["dance"], 2), (["--help"], 0)])
def test_help_names_every_task(words, status):
    done = subprocess.run([sys.executable, dev.__file__, *words], capture_output=True, text=True)
    assert done.returncode == status
    assert all(f"dev.py {task}" in done.stderr for task in dev.TASKS)
