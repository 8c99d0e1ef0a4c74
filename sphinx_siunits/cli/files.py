"""Read a file as people save it, and write it back the same way, whole or not at all."""

import codecs
import os
import stat
import sys
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..decoding import marked_encoding, unmarked_utf16
from ..sources import MAX_SIZE, TOO_LARGE

STANDARD = "-"


class FileProblem(Exception):
    """One line on why a file cannot be read or written."""


class Saved(NamedTuple):
    text: str
    encoding: str = "utf-8"
    mark: bytes = b""
    notice: str = ""
    is_faithful: bool = True  # its text, encoded again, gives the bytes that were read

    def need_faithful(self) -> None:
        if not self.is_faithful:
            raise FileProblem(f"cannot write it: {self.encoding} would change other bytes too")

    def holds(self, text: str) -> bool:
        try:
            text.encode(self.encoding, "surrogateescape")
        except UnicodeError:
            return False
        return True

    def encoded(self, text: str) -> bytes:
        return self.mark + text.encode(self.encoding, "surrogateescape")


def read(name: str, encoding: str | None) -> Saved:
    try:
        if name == STANDARD:
            data = sys.stdin.buffer.read(MAX_SIZE + 1)
        else:
            with open(name, "rb") as file:
                size = os.fstat(file.fileno()).st_size
                if size > MAX_SIZE:
                    raise FileProblem(TOO_LARGE)
                data = file.read() if size else file.read(MAX_SIZE + 1)
    except OSError as error:
        raise FileProblem(f"cannot read it: {error.strerror}") from None
    if len(data) > MAX_SIZE:
        raise FileProblem(TOO_LARGE)
    saved = _decoded(data, encoding)
    if "\0" in saved.text:
        raise FileProblem("it is binary, not text")
    is_faithful = not encoding or (saved.holds(saved.text) and saved.encoded(saved.text) == data)
    return saved._replace(is_faithful=is_faithful)


def _decoded(data: bytes, encoding: str | None) -> Saved:
    mark, marked = marked_encoding(data)
    chosen = marked or _without_mark(encoding) or unmarked_utf16(data)
    try:
        return Saved(data[len(mark) :].decode(chosen or "utf-8"), chosen or "utf-8", mark)
    except UnicodeError:
        if chosen:
            raise FileProblem(f"it is not valid {chosen}") from None
    # Five bytes have no character in Windows-1252, and must survive all the same.
    notice = "not UTF-8, so read as Windows-1252; --encoding says otherwise"
    return Saved(data.decode("cp1252", "surrogateescape"), "cp1252", notice=notice)


def _without_mark(encoding: str | None) -> str | None:
    """These codecs would write a mark that the file does not have."""
    name = encoding and codecs.lookup(encoding).name
    return {"utf-8-sig": "utf-8", "utf-16": "utf-16-le", "utf-32": "utf-32-le"}.get(
        name or "", name
    )


def is_read_only(name: str) -> bool:
    return os.path.isfile(name) and not (os.stat(name).st_mode & 0o222 and os.access(name, os.W_OK))


def write(name: str, data: bytes) -> None:
    """Replace the file in one step, so that a crash or a full disk leaves the old one."""
    path = Path(os.path.realpath(name))  # a symbolic link stays one
    try:
        before = path.stat() if path.exists() else None
        if before and not stat.S_ISREG(before.st_mode):  # such as /dev/stdout
            path.write_bytes(data)
        elif is_read_only(name):
            raise FileProblem("cannot write it: it is read-only")
        else:
            _replace(path, data, before)
    except OSError as error:
        raise FileProblem(f"cannot write it: {error.strerror}") from None


def _replace(path: Path, data: bytes, before: os.stat_result | None) -> None:
    temporary = path.with_name(f".siunits-{os.urandom(6).hex()}.tmp")
    try:
        with open(temporary, "xb") as file:
            if before:
                if hasattr(os, "chown") and os.fstat(file.fileno())[4:6] != before[4:6]:
                    _keep_owner(temporary, before)
                temporary.chmod(stat.S_IMODE(before.st_mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def _keep_owner(path: Path, before: os.stat_result) -> None:
    for owner in (before.st_uid, -1):  # only root may give a file away, but anyone its group
        with suppress(PermissionError):
            os.chown(path, owner, before.st_gid)
