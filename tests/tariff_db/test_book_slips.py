"""Edits that the list of changed prices would not show, and updates too heavy to check."""

import pytest

from rating.errors import Refusal
from tariff_db.books.changes import propose_update
from tests.support.updates import FILES, HOME, edited, service_at, write


def preview(folder, files):
    return propose_update(write(folder, files)).preview


def test_a_changed_rule_is_named_and_its_reach_is_warned_of(tmp_path):
    found = preview(tmp_path, edited("up_to = 650", "up_to = 700"))
    assert found.notes == [f"{HOME}: charges[3].blocks[1].up_to was 650, and is now 700."]
    assert [(one.key, "earlier revisions" in one.message) for one in found.warnings] == [("charges", True)]


def test_a_dropped_rider_is_named(tmp_path):
    assert preview(tmp_path, edited(', FAC = "lp_secondary"', "")).notes == [f"{HOME}: riders.FAC is gone."]


def test_a_key_of_one_revision_is_named_without_a_warning(tmp_path):
    found = preview(tmp_path, edited("effective = 2007-05-31", "effective = 2007-05-31\nriders = {}"))
    assert (found.notes, found.warnings) == ([f"{HOME}: revisions.2007-05-31.riders is new."], [])


def test_a_changed_price_is_not_said_twice(tmp_path):
    assert preview(tmp_path, service_at("7.50")).notes == []


def test_a_price_that_became_zero_is_warned_of(tmp_path):
    [warning] = preview(tmp_path, service_at("0")).warnings
    assert "now zero. It was $7.06" in warning.message


def test_a_file_deleted_from_an_export_is_said_to_stay(run, tmp_path):
    run("tariffs", "export", tmp_path / "book")
    assert "Missing" not in run("tariffs", "check", tmp_path / "book")[1]
    (tmp_path / "book" / HOME).unlink()
    assert f"kept unchanged: {HOME}." in run("tariffs", "check", tmp_path / "book")[1]
    assert preview(tmp_path / "one", {HOME: FILES[HOME]}).notes == []


REVISIONS = "".join(f"[[revisions]]\neffective = {year}-01-01\n" for year in range(2010, 2199))
CHARGE = '[[charges]]\nkind = "per_bill"\nline = "customer"\nlabel = "Again"\nprice = "service"\n'


@pytest.mark.parametrize(
    ("files", "limit"),
    [
        ({HOME: FILES[HOME] + REVISIONS + CHARGE * 100}, "30,000 keys"),
        ({HOME: "".join(f"key{number} = 1\n" for number in range(30_001))}, "30,000 keys"),
        ({f"{number}.toml": FILES[HOME] + REVISIONS for number in range(30)}, "200,000 keys"),
    ],
    ids=["revisions times charges", "keys", "keys in all"],
)
def test_a_heavy_update_is_refused_before_it_is_checked(tmp_path, files, limit):
    with pytest.raises(Refusal, match=limit):
        preview(tmp_path, files)
