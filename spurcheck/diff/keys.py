"""Two sets of keys compared field by field, as their declarations say."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from spurcheck.gate.result import Change
from spurcheck.plan.keys import Loosens, Strict, keys_of
from spurcheck.radio.chain import Chain

NONE = "none"


class Difference(NamedTuple):
    """`undo` takes the new value and puts back what was loosened.

    `mark` is the key's own, where that leaves it to the findings whether this is a loosening.
    """

    change: Change
    undo: Callable[[Any], Any] | None = None
    mark: Loosens | None = None

    def inside(
        self, put: Callable[[Any, Callable[[Any], Any]], Any], prefix: str = ""
    ) -> "Difference":
        """As a difference of the whole. `put` gives that with a function applied to this part."""
        undo, subject = self.undo, f"{prefix} {self.change.subject}".lstrip()
        lifted = undo and (lambda whole: put(whole, undo))
        return Difference(self.change._replace(subject=subject), lifted, self.mark)


Chains = tuple[Chain, Chain]
# Compares the values of a key that holds a part of its own.
Comparer = Callable[[Any, Any, Chains], Iterator[Difference]]


def differences(
    old: Strict, new: Strict, chains: Chains, parts: dict[str, Comparer]
) -> Iterator[Difference]:
    for name, read, loosens, compared, _ in keys_of(type(new)):
        before, after = getattr(old, name), getattr(new, name)
        if not all(each.when(*chains) for each in compared):
            continue
        if name in parts:
            found = list(parts[name](before, after, chains))
        elif isinstance(before, Strict) and isinstance(after, Strict):
            found = list(differences(before, after, chains, parts))
        elif before == after or (
            None not in (before, after) and read.save(before) == read.save(after)
        ):
            continue
        else:
            texts = (NONE if value in (None, "") else read.show(value) for value in (before, after))
            looser = next((each for each in loosens if each.test(before, after, chains[1])), None)
            change = Change(name, next(texts), next(texts), bool(looser))
            found = [
                Difference(change, constant(before), looser if looser.if_eases else None)
                if looser
                else Difference(change)
            ]
        yield from (difference.inside(_at(name)) for difference in found)


def constant(value: Any) -> Callable[[Any], Any]:
    return lambda _: value


def _at(name: str) -> Callable[[Strict, Callable[[Any], Any]], Strict]:
    return lambda keys, undo: keys.model_copy(update={name: undo(getattr(keys, name))})
