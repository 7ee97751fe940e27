import os

from tariff_db import crash_log
from tariff_db.crash_log import log_crash


def crash():
    try:
        try:
            {}["Secret Name"]
        except KeyError as cause:
            raise OSError(2, "Secret Street", "Secret.pdf") from cause
    except OSError as error:
        error.add_note("Secret Account")
        return error


def test_the_log_says_where_but_holds_no_customer_data():
    path = log_crash(crash())
    text = path.read_text()
    assert "FileNotFoundError (2)" in text and "Caused by builtins.KeyError" in text and "in crash" in text
    assert "Secret" not in text
    assert os.name == "nt" or path.stat().st_mode & 0o777 == 0o600


def test_the_log_stays_small(home, monkeypatch):
    monkeypatch.setattr(crash_log, "LARGEST_LOG", 1000)
    for _ in range(20):
        log_crash(crash())
    assert [0 < path.stat().st_size <= 1000 for path in home.iterdir()] == [True, True]


def test_no_log_is_no_error(home):
    home.write_text("a file")
    assert log_crash(crash()) is None
