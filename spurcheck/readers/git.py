"""A file of a git revision, found by the steps that the disk would take in a checkout of it.

git itself drops `link/..` from a path, and so reads another file than a checkout would.
"""

import os
import subprocess
from typing import NamedTuple

from spurcheck.basics.errors import quoted

_FOLDER, _LINK, _SUBMODULE = "040000", "120000", "160000"
_MOST_LINKS = 40
_OUTSIDE = "the path is absolute or leaves the repository, so no revision holds this file"


class GitError(Exception):
    """Why a file cannot be read."""


class _Entry(NamedTuple):
    mode: str
    object_id: str


def read(revision: str, path: str) -> bytes:
    """`path` is from the top or, after `./` or `../`, from the current folder.

    An empty revision is the index.
    """
    prefix = os.fsdecode(_git("rev-parse", "--show-prefix")).removesuffix("\n")
    if path.startswith("/"):
        raise GitError(_OUTSIDE)
    path = path if revision else path.removeprefix("0:")  # the index's usual stage
    steps = (prefix + path if path.startswith(("./", "../")) else path).split("/")
    folders: list[str] = []
    links = 0
    while steps:
        step = steps.pop(0)
        if step == "..":
            if not folders:
                raise GitError(_OUTSIDE)
            folders.pop()
        elif step not in ("", "."):
            mode, object_id = _entry(revision, here := "/".join([*folders, step]))
            if mode == _FOLDER:
                folders.append(step)
            elif mode == _SUBMODULE:
                raise GitError(
                    f"{quoted(here)} is a submodule, whose files are not in this revision;"
                    " compare with a JSON report or a checkout of it instead"
                )
            elif mode == _LINK:
                target = os.fsdecode(_git("cat-file", "blob", object_id))
                if target.startswith("/"):
                    raise GitError(f"{quoted(here)} is a link, and {_OUTSIDE}")
                if (links := links + 1) > _MOST_LINKS:
                    raise GitError(f"the links at {quoted(here)} form a loop")
                steps[:0] = target.split("/")
            elif steps:
                raise GitError(f"{quoted(here)} is a file, not a folder")
            else:
                return _git("cat-file", "blob", object_id)
    raise GitError("this is a folder, not a file")


def _entry(revision: str, path: str) -> _Entry:
    missing = GitError(
        f"no such file on disk or in git revision '{revision}'. Paths start at the"
        " top of the repository, and a shallow clone may need git fetch"
    )
    if revision.startswith("-"):  # git would take it for an option
        raise missing
    lister = ("ls-tree", "--full-tree", revision) if revision else ("ls-files", "--stage")
    try:
        listed = _git(lister[0], "-z", "--full-name", *lister[1:], "--", f":(top,literal){path}")
    except GitError:
        raise missing from None
    if not listed:
        raise missing
    # A tree lists "mode type id", and the index "mode id stage" of each file below a folder.
    facts, _, name = os.fsdecode(listed.partition(b"\0")[0]).partition("\t")
    mode, *rest = facts.split()
    return _Entry(mode if name == path else _FOLDER, rest[1 if revision else 0])


def _git(*arguments: str) -> bytes:
    try:
        done = subprocess.run(["git", *arguments], capture_output=True, check=False)
    except OSError:
        raise GitError("no such file, and git is not installed") from None
    except ValueError as error:  # a name that no file can have
        raise GitError(f"cannot read the file: {error}") from None
    if done.returncode:
        cause = done.stderr.decode(errors="replace").strip().partition("\n")[0]
        raise GitError(f"no such file, and git says: {cause}")
    return done.stdout
