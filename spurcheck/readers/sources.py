"""Where a plan and the files that it names come from: the disk, or one git revision."""

import hashlib
import os
import posixpath
import re
import stat
from pathlib import Path
from typing import NamedTuple, Protocol

from spurcheck.basics.errors import PlanError
from spurcheck.readers import git

_LFS_POINTER = b"version https://git-lfs.github.com/spec/"


class Source(Protocol):
    @property
    def name(self) -> str:
        """What messages call the file."""

    def read(self, most_bytes: int) -> bytes:
        """The content, or PlanError."""

    def beside(self, path: str) -> "Source":
        """The file at a path from this one's folder."""


class NamedFile(NamedTuple):
    as_typed: str
    path: str
    sha256: str


class DiskFile(NamedTuple):
    name: str

    def read(self, most_bytes: int) -> bytes:
        try:
            mode = Path(self.name).stat().st_mode
            if not stat.S_ISREG(mode):
                kind = "a folder" if stat.S_ISDIR(mode) else "a device or pipe"
                raise PlanError.at(self.name, f"this is {kind}, not a file")
            with Path(self.name).open("rb") as file:
                return _usable(file.read(most_bytes + 1), most_bytes, self.name)
        except FileNotFoundError:
            raise PlanError.at(self.name, "no such file") from None
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or error
            raise PlanError.at(self.name, f"cannot read the file: {cause}") from None

    def beside(self, path: str) -> "DiskFile":
        return DiskFile(str(Path(self.name).parent / path.replace("\\", "/")))


class GitFile(NamedTuple):
    """`path` is from the top of the repository or, after `./`, from the current folder."""

    revision: str
    path: str

    @property
    def name(self) -> str:
        return f"{self.revision}:{self.path}"

    def read(self, most_bytes: int) -> bytes:

        try:
            return _usable(git.read(self.revision, self.path), most_bytes, self.name)
        except git.GitError as error:
            raise PlanError.at(self.name, str(error)) from None

    def beside(self, path: str) -> "GitFile":
        """Each `..` stays, as the folder before it may be a link."""
        folder = posixpath.dirname(self.path)
        path = re.sub(r"^(\./+)+", "", path.replace("\\", "/"))
        if not folder and path.startswith("../"):  # above the top, not above the current folder
            path = f"/{path}"
        return GitFile(self.revision, posixpath.join(folder, path))


class Sealed(NamedTuple):
    """The design inside a saved report, which names no other file."""

    name: str

    def read(self, most_bytes: int) -> bytes:
        raise PlanError.at(self.name, "a saved report cannot name other files")

    def beside(self, path: str) -> "Sealed":
        return self


def locate(name: str) -> Source:
    """A file that exists wins over the reading `revision:path`, so C:\\plan.yaml is a file."""
    revision, colon, path = name.partition(":")
    drive = len(revision) == 1 and path.startswith(("\\", "/"))
    if not colon or drive or os.path.lexists(name):
        return DiskFile(name)
    return GitFile(revision, path.replace("\\", "/"))


def _usable(content: bytes, most_bytes: int, name: str) -> bytes:
    if len(content) > most_bytes:
        raise PlanError.at(name, f"the file is larger than the limit of {most_bytes // 2**20} MB")
    if content.startswith(_LFS_POINTER):
        raise PlanError.at(
            name,
            "this is a Git LFS pointer, not the file itself; fetch a checkout's files with git lfs"
            " pull, and compare with a JSON report or a checkout instead of a revision",
        )
    return content


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
