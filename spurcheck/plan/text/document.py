"""YAML as dicts, lists and text, each value with its line and column.

The tree is built from the parser's events. So no scalar is ever converted (`no`, `1.10` and `010`
stay as typed), and size and depth are checked before anything recurses over them.
"""

from typing import Any, NamedTuple

import yaml

from spurcheck.basics import limits
from spurcheck.basics.errors import Location, PlanError, Problem, quoted
from spurcheck.basics.patterns import regex

Mark = tuple[int, int]

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_ODD_SPACE = regex("[\u00a0\u2007\u2009\u202f]")
_UNPRINTABLE = regex("[\x00-\x08\x0b-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]")


class Mapping(dict[str, Any]):
    """`marks` holds the position of each key and of its value."""

    __slots__ = ("marks",)
    marks: dict[str, tuple[Mark, Mark]]


class Items(list[Any]):
    """`glued` holds each i whose item follows a whole number and a bare comma, as in `10,7`."""

    __slots__ = ("glued", "marks")
    marks: list[Mark]
    glued: list[int]


class Document(NamedTuple):
    root: Any
    problems: list[Problem]


class _Open:
    """A mapping or list whose end has not been read yet."""

    __slots__ = ("anchor", "count", "key", "key_mark", "mark", "merges", "node")

    def __init__(self, node: Mapping | Items, mark: Mark, anchor: str | None, count: int) -> None:
        self.node, self.mark, self.anchor, self.count = node, mark, anchor, count
        self.key: str | None = None
        self.key_mark = mark
        self.merges: list[Mapping] = []


def read_document(text: str, name: str) -> Document:
    if odd := _UNPRINTABLE.search(text):
        line = text.count("\n", 0, odd.start()) + 1
        where = Location(name, line, odd.start() - text.rfind("\n", 0, odd.start()))
        raise PlanError.at(where, f"remove the control character U+{ord(odd[0]):04X}")
    text = _ODD_SPACE.sub(" ", text)
    try:
        return _Builder(name).build(_Loader(text))
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, text, name) from None


class _Builder:
    def __init__(self, name: str) -> None:
        self.name = name
        self.problems: list[Problem] = []
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.count = 0

    def build(self, loader: Any) -> Document:
        top = _Open(self._items(), (1, 1), None, 0)
        stack = [top]
        previous = None
        while (event := loader.get_event()) is not None:
            kind = type(event)
            mark = (event.start_mark.line + 1, event.start_mark.column + 1)
            if kind is yaml.ScalarEvent:
                value = event.value
                size = 1 + len(value) // limits.VALUE_CHARACTERS
                self.count += size
                if event.tag or event.anchor:
                    self._refuse_tag(event.tag, mark)
                    self.anchors[event.anchor] = (value, size)
                if previous and _glued(previous, event) and self._rejoin(stack[-1], value):
                    loader.get_event()  # the empty value that YAML gave the decimals
                else:
                    self._add(stack[-1], value if event.style or value not in "~" else None, mark)
                previous = event
            else:
                previous = None
                self._structure(event, stack, mark)
            if self.count > limits.VALUES:
                raise self._error(
                    mark, f"the plan holds more than {limits.VALUES:,} values, aliases expanded"
                )
        assert isinstance(top.node, Items)
        documents = [
            (node, mark) for node, mark in zip(top.node, top.node.marks, strict=True) if node
        ]
        if len(documents) > 1:
            raise self._error(
                documents[1][1], "a second YAML document starts here; use one file each"
            )
        return Document(documents[0][0] if documents else None, self.problems)

    def _structure(self, event: Any, stack: list[_Open], mark: Mark) -> None:
        if isinstance(event, yaml.CollectionStartEvent):
            self._refuse_tag(event.tag, mark)
            if len(stack) > limits.NESTING:
                raise self._error(mark, f"nesting is deeper than {limits.NESTING} levels")
            node = self._items() if isinstance(event, yaml.SequenceStartEvent) else self._mapping()
            stack.append(_Open(node, mark, event.anchor, self.count))
            self.count += 1
        elif isinstance(event, yaml.CollectionEndEvent):
            done = stack.pop()
            if isinstance(done.node, Mapping):
                for merged in done.merges:
                    for key in [key for key in merged if key not in done.node]:
                        done.node[key], done.node.marks[key] = merged[key], merged.marks[key]
            if done.anchor:
                self.anchors[done.anchor] = (done.node, self.count - done.count)
            self._add(stack[-1], done.node, done.mark)
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self._error(
                    mark, f"the alias *{event.anchor} has no finished anchor above it"
                )
            value, size = self.anchors[event.anchor]
            self.count += size
            self._add(stack[-1], value, mark)

    def _add(self, parent: _Open, value: Any, mark: Mark) -> None:
        node, key = parent.node, parent.key
        if isinstance(node, Items):
            node.append(value)
            node.marks.append(mark)
        elif key is None:
            if not isinstance(value, str):
                raise self._error(mark, "a key must be plain text")
            parent.key, parent.key_mark = value, mark
        else:
            parent.key = None
            if key == "<<":
                merges = value if isinstance(value, list) else [value]
                if not all(isinstance(merged, Mapping) for merged in merges):
                    raise self._error(mark, "<< takes the alias of a mapping, or a list of them")
                parent.merges += merges
            elif key in node:
                message = f"duplicate key {quoted(key)}; it is also on line {node.marks[key][0][0]}"
                self.problems.append(Problem(Location(self.name, *parent.key_mark), message))
            else:
                node[key] = value
                node.marks[key] = (parent.key_mark, parent.key_mark if value is None else mark)

    @staticmethod
    def _rejoin(parent: _Open, decimals: str) -> bool:
        """Mend `{key: 10,7 MHz}`, which YAML splits. A list is only marked: [9,2] is two items."""
        node = parent.node
        if isinstance(node, Items):
            node.glued.append(len(node))
        elif parent.key is None and node:
            key = next(reversed(node))
            if isinstance(node[key], str):
                node[key] += f",{decimals}"
                return True
        return False

    def _refuse_tag(self, tag: str | None, mark: Mark) -> None:
        if tag and tag.rpartition(":")[2] not in ("str", "int", "float", "map", "seq", "!"):
            raise self._error(mark, f"the YAML tag {quoted(tag)} is not supported; remove it")

    def _error(self, mark: Mark, message: str) -> PlanError:
        return PlanError.at(Location(self.name, *mark), message)

    @staticmethod
    def _items() -> Items:
        items = Items()
        items.marks, items.glued = [], []
        return items

    @staticmethod
    def _mapping() -> Mapping:
        mapping = Mapping()
        mapping.marks = {}
        return mapping


def _glued(left: Any, right: Any) -> bool:
    """Whether only a comma stands between digits of two plain scalars."""
    return bool(
        right.start_mark.index == left.end_mark.index + 1
        and right.start_mark.line == left.end_mark.line
        and right.value[:1].isdigit()
        and left.value[-1:].isdigit()
        and not (left.style or right.style)
    )


def _outdented(lines: list[str], row: int) -> bool:
    """Whether the row is the first to start left of the block of text that it is meant for."""
    above = (i for i in range(min(row, len(lines) - 1) - 2, -1, -1) if ":" in lines[i])
    start = next(above, None)
    if start is None or row >= len(lines) or not lines[start].rstrip().endswith("|"):
        return False
    key, first, this = (len(lines[i]) - len(lines[i].lstrip()) for i in (start, start + 1, row))
    return key < this < first


def _syntax_error(error: yaml.MarkedYAMLError, text: str, name: str) -> PlanError:
    mark = error.problem_mark or error.context_mark
    row, column = (mark.line, mark.column) if mark else (0, 0)
    lines = text.split("\n")
    line = lines[min(row, len(lines) - 1)]
    problem = error.problem or "unreadable"
    if "\t" in line[: len(line) - len(line.lstrip())] or line[column : column + 1] == "\t":
        message = "a tab is not allowed here; YAML is indented with spaces"
    elif "nesting" in problem:  # the parser reads ahead, and may see it first
        message = f"nesting is deeper than {limits.NESTING} levels"
    elif line.startswith("```"):
        message = "remove this line; the fence of a Markdown code block is not YAML"
    elif line.startswith(("<<<<<<<", "=======", ">>>>>>>")):
        message = "this is a merge conflict's marker; resolve the conflict"
    elif _outdented(lines, row):
        message = (
            "this line is indented less than the first line after |; indent all lines equally, and"
            " write RF\\LO in a table's empty corner"
        )
    else:
        message = f"invalid YAML: {problem}"
        if error.context and error.context_mark and error.context_mark.line != row:
            message += f", {error.context} from line {error.context_mark.line + 1}"
        if "mapping values" in problem:
            message += "; check the indentation, and put text that holds ': ' in quotes"
        elif "escape" in problem or "hexdecimal" in problem:
            message += "; put a Windows path in single quotes, or in none"
    return PlanError.at(Location(name, min(row, len(lines) - 1) + 1, column + 1), message)
