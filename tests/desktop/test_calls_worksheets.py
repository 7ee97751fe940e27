"""Call 9: settling up on quitting Fixed Bill five months in."""

from tests.support.window import press, printed_pages, show_window, type_text


def test_what_is_owed_from_the_keyboard_alone(qtbot, monkeypatch, tmp_path):
    window = show_window(qtbot)
    press("Ctrl+4")
    type_text("l\n")  # Leaving Fixed Bill early
    type_text("37\t910\t\t85\t \t1200\t1500\t1400\t1000\t800")
    # The standard bills are 104.14 + 128.41 + 120.32 + 87.96 + 61.80.
    assert "$127.63" in window.holders["worksheets"].content.results.view.toPlainText()
    (page,) = printed_pages(monkeypatch, tmp_path)
    for line in (
        "1. Standard bills $502.63 18",
        "2. Paid under Fixed Bill $425.00 37",
        "5. Amount owed $127.63 37",
    ):
        assert line in page
