import errno
import os

import pytest

from printing.files import write_file
from rating.errors import Refusal


def test_a_file_is_replaced_and_keeps_its_permissions(tmp_path):
    path = tmp_path / "estimate.pdf"
    write_file(path, b"old")
    path.chmod(0o600)
    mode = path.stat().st_mode
    write_file(str(path), b"new")
    assert (path.read_bytes(), path.stat().st_mode, list(tmp_path.iterdir())) == (b"new", mode, [path])


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("gone/a.pdf", "folder does not exist"),
        (".", "it is a folder"),
        ("a" * 300, "too long"),
        ("\0", "not a file name"),
    ],
    ids=["no folder", "folder", "long", "null"],
)
def test_a_bad_path_is_refused_with_its_cause(tmp_path, name, cause):
    with pytest.raises(Refusal, match=cause) as refused:
        write_file(tmp_path / name, b"new", "output")
    assert refused.value.field == "output"
    assert tmp_path.name in refused.value.message
    assert not list(tmp_path.iterdir())


def test_a_full_disk_leaves_the_old_file(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / "estimate.pdf"
    path.write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(Refusal, match="the disk is full"):
        write_file(path, b"new")
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (b"old", [path])
