from contextlib import ExitStack, closing

import pytest

from tariff_db.drafts import Draft


@pytest.fixture
def window():
    with ExitStack() as windows:
        yield lambda: windows.enter_context(closing(Draft()))


def test_open_windows_keep_their_own_forms(window):
    first, second = window(), window()
    assert first.write({"name": "Café"})
    assert second.recover() == {}
    second.write({"name": "Second"})
    second.clear()
    first.close()
    assert [window().recover(), window().recover()] == [{"name": "Café"}, {}]


def test_a_new_form_does_not_overwrite_one_left_behind(window):
    for kwh in ("1", "2"):
        draft = window()
        draft.write({"kwh": kwh})
        draft.close()
    assert sorted(window().recover()["kwh"] for _ in range(2)) == ["1", "2"]


def test_the_same_form_is_written_again_after_new_call(window):
    draft = window()
    draft.write({"kwh": "1"})
    draft.clear()
    draft.write({"kwh": "1"})
    draft.close()
    assert window().recover() == {"kwh": "1"}


@pytest.mark.parametrize("content", [b"", b"[1]", b"\xff{", b"[" * 100_000], ids=range(4))
def test_an_unreadable_draft_is_an_empty_form(window, home, content):
    (home / "drafts" / "1").mkdir(parents=True)
    (home / "drafts" / "1" / "form.json").write_bytes(content)
    assert window().recover() == {}


def test_an_unusable_folder_raises_nothing(window, home):
    home.write_text("a file")
    draft = window()
    assert (draft.recover(), draft.write({"kwh": "1"}), draft.clear()) == ({}, False, None)
