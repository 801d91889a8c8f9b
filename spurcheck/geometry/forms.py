"""Affine forms over any number of variables, in exact integers."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd
from operator import add, mul, sub

# (W, X1, ..., Xn) is the point at which variable i is Xi/W, with W > 0.
Point = tuple[int, ...]


class Form(tuple[int, ...]):
    """(base, c1, ..., cn, scale) is the value (base + c1·x1 + ... + cn·xn) / scale, scale > 0.

    Forms that meet have the same variables.
    """

    __slots__ = ()

    @classmethod
    def variable(cls, index: int, count: int) -> "Form":
        """One of `count` variables, counted from 0."""
        return cls((0, *(int(i == index) for i in range(count)), 1))

    def constant(self, value: Fraction | int) -> "Form":
        """A constant over the same variables."""
        return Form((value.numerator, *(0,) * (len(self) - 2), value.denominator))

    def coefficient(self, index: int) -> Fraction:
        return Fraction(self[index + 1], self[-1])

    def plus(self, other: "Form", times: int = 1) -> "Form":
        k, q = self[-1], other[-1]
        if k != q:
            j = k * times
            found = [a * q + j * b for a, b in zip(self, other, strict=True)]
            k *= q
        elif times in (1, -1):
            found = list(map(add if times > 0 else sub, self, other))
        else:
            found = [a + times * b for a, b in zip(self, other, strict=True)]
        found[-1] = k
        return Form(found)

    def times(self, numerator: int, denominator: int = 1) -> "Form":
        if denominator < 0:
            numerator, denominator = -numerator, -denominator
        found = [a * numerator for a in self]
        found[-1] = self[-1] * denominator
        return Form(found)

    def less(self, value: Fraction | int) -> "Form":
        p, q = value.as_integer_ratio()
        found = list(self) if q == 1 else [a * q for a in self]
        found[0] -= p * self[-1]
        return Form(found)

    def substituted(self, forms: Sequence["Form"]) -> "Form":
        """With a form over other variables in the place of each of its own."""
        found = forms[0].constant(self[0])
        for count, form in zip(self[1:-1], forms, strict=True):
            found = found.plus(form, count)
        return found.times(1, self[-1]).reduced()

    def reduced(self) -> "Form":
        common = gcd(*self)
        return Form([a // common for a in self])

    def at(self, point: Point) -> Fraction:
        return Fraction(sum(map(mul, self, point)), self[-1] * point[0])

    def rough_at(self, point: Point) -> float:
        total: int = sum(map(mul, self, point))
        return total / (self[-1] * point[0])
