"""Where the frozen app starts."""

import io
import os
import sys
from pathlib import Path


def main() -> int:
    _prepare_environment()
    if sys.stdout is None or sys.stderr is None:
        return _run_without_console()
    return _run()


def _run() -> int:
    if sys.argv[1:] == ["--self-check"]:
        from installer.self_check import main as start
    else:
        from ratedesk.cli import main as start
    return start()


def _run_without_console() -> int:
    """Started from the Windows Start menu, the app has nowhere to print, so a fault is shown in a box."""
    messages = io.StringIO()
    sys.stdout, sys.stderr = sys.stdout or io.StringIO(), sys.stderr or messages
    status = _run()
    if status and messages.getvalue():
        _show_fault(messages.getvalue())
    return status


def _show_fault(message: str) -> None:
    if sys.platform == "win32":
        import ctypes

        error_icon = 0x10
        ctypes.windll.user32.MessageBoxW(None, message, "Ratedesk", error_icon)


def _prepare_environment() -> None:
    """Takes the place of PyInstaller's Qt hook, which loads Qt for every command."""
    qt = Path(__file__).parent / ("PySide6" if sys.platform == "win32" else "PySide6/Qt")
    os.environ["QT_PLUGIN_PATH"] = str(qt / "plugins")
    os.environ.setdefault("PATH", os.defpath)  # PySide6 adds to it on Windows.
    # Programs that Ratedesk starts, such as a file manager, must not load the app's libraries.
    os.environ.pop("LD_LIBRARY_PATH", None)
    if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
        os.environ["LD_LIBRARY_PATH"] = original


if __name__ == "__main__":
    sys.exit(main())
