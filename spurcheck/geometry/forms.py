"""Affine forms over any number of variables, in exact integers."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd
from operator import mul

# (W, X1, ..., Xn) is the point at which variable i is Xi/W, with W > 0.
Point = tuple[int, ...]


class Form(tuple[int, ...]):
    """(base, c1, ..., cn, scale) is the value (base + c1·x1 + ... + cn·xn) / scale, scale > 0.

    Forms that meet have the same variables. Most have two, and that case is written out for speed.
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
        if len(self) == 4:
            (a, b, c, k), (d, e, f, q) = self, other
            if k == q:
                return Form((a + times * d, b + times * e, c + times * f, k))
            j = k * times
            return Form((a * q + j * d, b * q + j * e, c * q + j * f, k * q))
        k, q = self[-1], other[-1]
        if k != q:
            j = k * times
            found = [a * q + j * b for a, b in zip(self, other, strict=True)]
            k *= q
        else:
            found = [a + times * b for a, b in zip(self, other, strict=True)]
        found[-1] = k
        return Form(found)

    def times(self, numerator: int, denominator: int = 1) -> "Form":
        if denominator < 0:
            numerator, denominator = -numerator, -denominator
        if len(self) == 4:
            a, b, c, k = self
            return Form((a * numerator, b * numerator, c * numerator, k * denominator))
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
