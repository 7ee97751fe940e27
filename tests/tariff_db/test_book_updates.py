import json
import os
import zipfile

import pytest

from rating.errors import Refusal
from tariff_db.books import changes, packages
from tests.support.updates import (
    FILES,
    HOME,
    add_steam_factor,
    edited,
    install,
    service_at,
    steam_factor,
    total,
    write,
)

DEARER = service_at("8.06")[HOME]


def zipped(path, files, packing=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", packing) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return path


def test_install_shows_prices_and_bills_and_can_be_undone(run, tmp_path):
    run("tariffs", "export", tmp_path / "book")
    update = write(tmp_path / "book", service_at("8.06"))
    shown = json.loads(run("tariffs", "install", update, "--dry-run", "--json")[1])
    assert [(one["code"], one["name"], one["old"], one["new"]) for one in shown["prices"]] == [
        ("MO910", "service", "7.06", "8.06")
    ]
    # 1,000 kWh: 650 × 0.0720 + 350 × 0.0529 in winter, and 1,000 × 0.0809 in summer.
    assert [(bill["old"], bill["new"]) for bill in shown["bills"]] == [("72.38", "73.38"), ("87.96", "88.96")]
    assert (shown["changed"], shown["warnings"], total()) == (False, [], "82.96")
    assert run("tariffs", "install", update)[0] == 0 and total() == "83.96"
    assert "Nothing was changed" in run("tariffs", "install", update)[1]
    assert run("tariffs", "restore", 0)[0] == 0 and total() == "82.96"
    books = json.loads(run("tariffs", "list", "--json")[1])
    assert [(book["number"], book["in_use"]) for book in books] == [(1, False), (0, True)]
    assert run("tariffs", "restore", 1)[0] == 0 and total() == "83.96"
    assert "no book 7" in run("tariffs", "restore", 7)[2]


def test_a_price_that_is_no_number_stops_the_whole_update(run, tmp_path):
    update = write(tmp_path / "new", service_at("8.06") | edited("404.30", '"x"', "steam/MO981.toml"))
    status, output, messages = run("tariffs", "install", update, "--json")
    assert status == 1 and "steam/MO981.toml: revisions[2].prices.capacity" in messages
    assert len(json.loads(output)["problems"]) == 1 and total() == "82.96"


def test_a_broken_rider_does_not_blame_its_schedules(run, tmp_path):
    update = write(tmp_path / "new", FILES | edited('"FAC"', "FAC", "riders/FAC.toml"))
    problems = json.loads(run("tariffs", "check", update, "--json")[1])["problems"]
    assert [(one["file"], one["key"]) for one in problems] == [("riders/FAC.toml", "line 2")]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("MO910.toml", DEARER.replace(" = ", "\xa0= ").encode("utf-8-sig")),
        ("top/lp/MO910.TOML", DEARER.replace("\n", "\r\n").encode("utf-16")),
        ("mo910 (1).toml", DEARER.encode("utf-16-be")),
        ("MO910.toml", ("# señor’s note\n" + DEARER).encode("cp1252")),
    ],
    ids=["bom", "utf16", "unmarked", "ansi"],
)
@pytest.mark.parametrize("make", [write, zipped])
def test_files_as_people_save_them(tmp_path, make, name, content):
    stray = {"notes.docx": b"\0", "__MACOSX/._MO910.toml": b"\0\5", "Thumbs.db": b""}
    found = changes.propose_update(make(tmp_path / "new", {name: content, **stray})).preview
    assert [str(change.new.value) for step in found.steps for change in step.changes] == ["8.06"]
    assert (found.warnings, found.notes) == ([], ["Not tariff files, so left out: notes.docx."])


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"../MO910.toml": DEARER}, "leads outside"),
        ({"C:\\MO910.toml": DEARER}, "leads outside"),
        ({"MO910.toml.txt": DEARER}, "added .txt"),
        ({"MO910.toml": "#" * 3_000_000}, "larger than 1 MB"),
        ({f"{number}.toml": "#" * 999_000 for number in range(4)}, "more than 3 MB"),
        ({f"{number}.txt": "" for number in range(501)}, "500 files"),
        ({"readme.txt": ""}, "no .toml files"),
        ({"MO910.toml": "é".encode() + b"\xe9"}, "not readable text"),
        ({"a/MO910.toml": DEARER, "b/MO910.toml": DEARER}, "has the code MO910 too"),
        ({"FAC.toml": DEARER.replace('"MO910"', '"FAC"')}, "is a built-in rider"),
    ],
)
def test_unfit_updates_are_refused(tmp_path, files, words):
    with pytest.raises(Refusal, match=words):
        changes.propose_update(zipped(tmp_path / "new.zip", files))


def test_what_is_not_an_update_is_refused(tmp_path):
    unbounded = zipped(tmp_path / "a.zip", {"MO910.toml": DEARER}, zipfile.ZIP_BZIP2)
    cut = write(tmp_path, {"b.zip": unbounded.read_bytes()[:50]}) / "b.zip"
    deep = write(tmp_path / "c", {"d/" * 10 + "MO910.toml": DEARER})
    for path, words in ((cut, "not a zip"), (deep, "levels"), (tmp_path / "absent", "no folder or file")):
        with pytest.raises(Refusal, match=words):
            packages.read_package(path)
    assert "unusual way" in packages.read_package(unbounded).problems[0].message


@pytest.mark.skipif(os.name == "nt", reason="needs links and pipes")
def test_links_and_pipes_are_not_read(tmp_path):
    folder = write(tmp_path / "new", service_at("8.06"))
    (folder / "link.toml").symlink_to(folder / HOME)
    os.mkfifo(folder / "pipe.toml")
    assert [problem.file for problem in packages.read_package(folder).problems] == ["link.toml", "pipe.toml"]


@pytest.mark.parametrize(
    ("files", "words"),
    [
        (service_at("70.6"), "10 times larger than the $7.06 per bill in the book in use"),
        ({"MO999.toml": DEARER}, "This file replaces MO910"),
        (edited("2007-05-31", "2009-05-31"), "known_through"),
        (edited("2007-05-31", "2007-06-30"), "May 31, 2007 is gone"),
        (edited("through = 2008-02-29", "", "riders/FAC.toml"), "no last day"),
        (edited("lp_secondary = 0.0000", "lp_secondary = 0.54", "riders/FAC.toml"), "are in dollars"),
    ],
)
def test_likely_slips_are_warned_of(run, tmp_path, files, words):
    status, output, _ = run("tariffs", "check", write(tmp_path / "new", files))
    assert status == 0 and words in output


def test_a_changed_block_shows_in_the_sample_bills(tmp_path):
    found = changes.propose_update(write(tmp_path / "new", edited("up_to = 650", "up_to = 1000"))).preview
    assert not found.steps and str(found.bills[-1].new) == "79.06"


def test_a_preview_that_is_out_of_date_is_not_installed(tmp_path):
    stale = changes.propose_update(write(tmp_path / "one", service_at("8.06")))
    install(tmp_path / "two", service_at("9.06"))
    with pytest.raises(Refusal, match="changed a moment ago"):
        changes.carry_out(stale)
    assert total() == "84.96"


def test_export_replaces_only_what_nobody_edited(run, tmp_path):
    folder = tmp_path / "book"
    run("tariffs", "export", folder)
    install(tmp_path / "new", service_at("8.06"))
    assert run("tariffs", "export", folder)[0] == 0 and (folder / HOME).read_text() == DEARER
    write(folder, service_at("9.06"))
    status, _, messages = run("tariffs", "export", folder)
    assert status == 1 and HOME in messages and "9.06" in (folder / HOME).read_text()
    assert run("tariffs", "export", folder, "--overwrite", "--built-in")[0] == 0
    assert (folder / HOME).read_text() == FILES[HOME]
    assert [run("tariffs", "export", tmp_path / "book.zip")[0] for _ in range(2)] == [0, 1]
    assert "in the way" in run("tariffs", "export", folder / HOME)[2]


def test_an_entered_factor_is_billed_cited_and_removed(run, tmp_path):
    source = 'Filing "HR-1" \\ 50% <b> ☃'
    assert add_steam_factor(run, "mar 2009", "may 2009", "-0.9100", source)[0] == 0
    days = ("2009-02-28", "2009-03-01", "2009-05-31")
    assert [str(steam_factor(day).price) for day in days] == ["0.9695", "-0.9100", "-0.9100"]
    assert steam_factor("2009-06-01") is None and source in steam_factor().explain().source
    run("tariffs", "export", tmp_path / "book")
    assert run("tariffs", "remove-factor", "qca", "--from", "2009-04-20")[0] == 0 and steam_factor() is None
    assert run("tariffs", "remove-factor", "qca", "--from", "2009-04-20")[0] == 1
    run("tariffs", "export", tmp_path / "book")
    assert not (tmp_path / "book/entered-factors.toml").exists()


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"first": "2009-02"}, "already has a factor from December 1, 2008"),
        ({"last": "2009-01"}, "last day must be"),
        ({"first": "2005-01", "last": "2005-02"}, "begins on"),
        ({"price": "abc"}, "not a number"),
        ({"price": "500"}, "-100 to 100"),
        ({"price": "other=1"}, "no class"),
        ({"source": " "}, "where the factor comes from"),
    ],
)
def test_a_wrong_factor_is_refused(run, entry, words):
    status, _, messages = add_steam_factor(run, **entry)
    assert status == 1 and words in messages


def test_factors_travel_and_outlast_installs_and_restores(run, tmp_path, monkeypatch):
    add_steam_factor(run, price="0.91")
    assert add_steam_factor(run, "2009-05", "2009-06")[0] == 1
    run("tariffs", "export", tmp_path / "update.zip")
    monkeypatch.setenv("RATEDESK_HOME", str(tmp_path / "laptop"))
    add_steam_factor(run, price="0.19")
    add_steam_factor(run, "2009-06", "2009-08", "0.85")
    assert "replaces the QCA factor for Mar 1, 2009" in run("tariffs", "install", tmp_path / "update.zip")[1]
    install(tmp_path / "new", service_at("8.06"))
    run("tariffs", "restore", 0)
    assert [str(steam_factor(day).price) for day in ("2009-04-15", "2009-07-15")] == ["0.91", "0.85"]


def test_a_filed_factor_comes_before_an_entered_one(run, tmp_path):
    add_steam_factor(run)
    filed = "\n[[revisions]]\neffective = 2009-04-01\nthrough = 2009-04-30\nprices = { all = 0.95 }\n"
    install(tmp_path / "new", {"QCA.toml": FILES["riders/QCA.toml"] + filed})
    assert [str(steam_factor(f"2009-{month}-15").price) for month in (3, 4, 5)] == ["0.91", "0.95", "0.91"]
    assert "overlaps the QCA factor" in run("tariffs", "list")[1]
