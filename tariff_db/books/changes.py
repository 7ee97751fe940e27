"""Every change to the book in use is first proposed, with a preview, and then made in one transaction."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from datetime import date
from pathlib import Path
from typing import NamedTuple

from rating.dates import long_date
from rating.errors import Refusal
from rating.tariff.book import GENERAL
from rating.tariff.spec import LONGEST_LIST, Problem
from rating.updates import entered
from rating.updates.entered import EnteredFactor
from rating.updates.factor_form import TypedFactor, factor_rider, read_factor
from rating.updates.preview import Preview, preview
from rating.updates.rule_changes import rule_doubts, rule_notes
from rating.updates.trial import trial_faults
from rating.words import counted, listed
from tariff_db.backups import make_backup
from tariff_db.books import files
from tariff_db.books import holdings as held
from tariff_db.books.current import look_again
from tariff_db.books.edition import Edition, document_in, edition_of, release_files
from tariff_db.books.holdings import BUILT_IN, Holdings
from tariff_db.books.incoming import checked_update
from tariff_db.books.packages import read_package
from tariff_db.books.stand_in import holdings_in
from tariff_db.books.store import store_book, tariff_database
from tariff_db.connections import locked
from tariff_db.errors import StorageError, refusing_faults
from tariff_db.home import data_folder

_NEW = -1  # in place of the number that an update gets when it is installed
_MOST_NAMED = 10


class Proposal(NamedTuple):
    before: Holdings
    after: Holdings
    edition: Edition  # what `after` makes
    preview: Preview
    source: str = ""

    @property
    def changes_anything(self) -> bool:
        return self.after != self.before


def edition_in_use() -> tuple[Holdings, Edition]:
    holdings = holdings_in(tariff_database())
    return holdings, edition_of(files.built_in_files(), holdings)


def propose_update(path: Path) -> Proposal:
    """Raises FaultyBook with every problem in it."""
    package = read_package(path)
    before, old = edition_in_use()
    incoming = checked_update(package, old.files, release_files(files.built_in_files()))
    kept = [one for one in old.factors if not any(map(one.overlaps, incoming.factors))]
    after = before._replace(factors=_factors_text([*kept, *incoming.factors]))
    if incoming.files != old.files:
        after = after._replace(install=_NEW, files=incoming.files)
    replaced = [one for one in old.factors if one not in kept and one not in incoming.factors]
    notes = [f"This update replaces {one.name}, entered from: {one.source}" for one in replaced]
    if kept:
        notes.append(f"Kept as entered on this desk: {_some(one.name for one in kept)}.")
    if incoming.left_out:
        advice = "To end a schedule, give its last revision a through date."
        notes.append(f"Missing from this update, so kept unchanged: {_some(incoming.left_out)}. {advice}")
    if package.ignored:
        notes.append(f"Not tariff files, so left out: {_some(package.ignored)}.")
    proposal = _proposal(before, old, after, incoming.names, notes)
    proposal.preview.warnings.extend(incoming.warnings)
    return proposal._replace(source=package.name)


def propose_restore(number: int) -> Proposal:
    """Go back, or forward, to an installed book or to BUILT_IN. Entered factors stay as they are."""
    before, old = edition_in_use()
    after = Holdings(BUILT_IN, {}, before.factors)
    if number != BUILT_IN:
        database = tariff_database()
        if number not in {row[0] for row in database.rows("SELECT number FROM installs")}:
            raise Refusal("book", f"There is no book {number}. Choose a number from: ratedesk tariffs list")
        with database.reading() as connection:
            after = Holdings(number, held.installed_files(connection, number), before.factors)
    notes = [f"{counted(len(old.factors), 'entered factor')} will stay."] if old.factors else []
    return _proposal(before, old, after, {}, notes)


def propose_factor(typed: TypedFactor) -> Proposal:
    before, old = edition_in_use()
    factor = read_factor(factor_rider(old.book(), typed.rider), typed)
    if other := next(filter(factor.overlaps, old.factors), None):
        raise Refusal("from", f"These days overlap {other.name}. Remove that one first.")
    return _proposal(before, old, before._replace(factors=_factors_text([*old.factors, factor])))


def propose_removal(code: str, day: date) -> Proposal:
    """Remove the entered factor that covers `day`."""
    before, old = edition_in_use()
    code = code.strip().upper()
    kept = [one for one in old.factors if one.rider != code or not one.effective <= day <= one.through]
    if len(kept) == len(old.factors):
        advice = "To see the entered ones, run: ratedesk tariffs factors"
        raise Refusal("from", f"No entered {code[:40]} factor covers {long_date(day)}. {advice}")
    return _proposal(before, old, before._replace(factors=_factors_text(kept)))


def carry_out(proposal: Proposal) -> int:
    """Returns the number of the book now in use. Refuses if the book has changed since the proposal."""
    before, after, edition, _, source = proposal
    if not proposal.changes_anything:
        return before.install
    database, release = tariff_database(), files.release_key(files.built_in_files())
    with database.writing() as writer:
        if held.read_holdings(writer.conn) != before:
            raise Refusal("tariffs", "The book in use changed a moment ago. Check this again, then go ahead.")
        number = after.install
        if number == _NEW:
            number = held.add_install(writer, source, edition.documents[GENERAL]["name"], after.files)
        held.set_holdings(writer, number, after.factors)
        store_book(writer, release, edition.version, edition.documents, edition.warnings)
    look_again()
    # So that the last backup has this change too. If it fails, the change still stands.
    with suppress(StorageError):
        make_backup(database.path, held.holdings_are_whole)
    return number


@contextmanager
def one_at_a_time() -> Iterator[None]:
    """Hold this from a proposal until it is carried out, so that unattended commands wait their turn."""
    with refusing_faults(tariff_database().path), locked(data_folder() / "tariff-changes"):
        yield


def _proposal(
    before: Holdings,
    old: Edition,
    after: Holdings,
    names: Mapping[str, str] | None = None,
    notes: Sequence[str] = (),
) -> Proposal:
    new = edition_of(files.built_in_files(), after)
    changed = _changed_files(old, new, names or {})
    book = new.book()
    faults = {changed[code]: message for code, message in trial_faults(book, changed)}
    if faults:
        raise files.FaultyBook([Problem(file, "", message) for file, message in faults.items()])
    found = preview(old.book(), book, changed, [*notes, *new.notes, *new.warnings])
    for code in sorted(changed.keys() & old.files.keys() & new.files.keys()):
        documents = [document_in(edition.files[code].text) for edition in (old, new)]
        found.notes.extend(rule_notes(changed[code], *documents))
        found.warnings.extend(rule_doubts(changed[code], *documents))
    return Proposal(before, after, new, found)


def _changed_files(old: Edition, new: Edition, names: Mapping[str, str]) -> dict[str, str]:
    """The name of the file behind each code that differs."""
    changed = {}
    for code in sorted(old.files.keys() | new.files.keys()):
        was, now = old.files.get(code), new.files.get(code)
        if (was and was.text) != (now and now.text):
            changed[code] = names.get(code) or (now or old.files[code]).name
        elif old.documents[code] != new.documents[code]:
            changed[code] = entered.FILE_NAME
    return changed


def _factors_text(factors: list[EnteredFactor]) -> str:
    # Half, to leave room among a rider's revisions for the filed ones.
    if len(factors) > LONGEST_LIST // 2:
        raise Refusal(
            "factor", f"At most {LONGEST_LIST // 2} factors can be entered. Move some to the rider's file."
        )
    return entered.factors_text(entered.in_order(factors)) if factors else ""


def _some(names: Iterable[str]) -> str:
    every = list(names)
    more = len(every) - _MOST_NAMED
    return listed([*every[:_MOST_NAMED], *[f"{more:,} more"] * (more > 0)])
