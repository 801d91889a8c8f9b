"""Bytes as text, from the encodings that editors and spreadsheets save."""

import codecs
import re

from spurcheck.basics.errors import Location, PlanError
from spurcheck.basics.patterns import regex

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Decoding leaves a byte that is not UTF-8 as a surrogate; this gives it its Windows-1252 meaning.
_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_STRAY = regex("[\udc80-\udcff]")
# No Western word has four accents in a row, but most Cyrillic or Asian ones look so.
_FOREIGN = regex("[^\x00-\xa0\udca0]{4}")


def decode(content: bytes, name: str) -> str:
    """Text with plain line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252."""
    encoding = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)
    if not encoding and b"\0" in content[:2]:
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    try:
        text = content.decode(encoding) if encoding else content.decode("utf-8", "surrogateescape")
    except UnicodeDecodeError:
        text = "\0"
    # Some DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        where = Location(name, text.count("\n", 0, text.index("\0")) + 1)
        raise PlanError.at(where, "this is not a text file; save it as UTF-8 text")
    if text.isascii() or not _STRAY.search(text):
        return text
    for number, line in enumerate(text.split("\n"), 1):
        said = re.split("[#!]", line, maxsplit=1)[0]
        if (word := _FOREIGN.search(said)) and _STRAY.search(said):
            message = "this text is neither UTF-8 nor Windows-1252; save the file as UTF-8"
            raise PlanError.at(Location(name, number, word.start() + 1), message)
    return text.translate(_WESTERN)
