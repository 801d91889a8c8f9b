"""A standard that is cited for a band outside its scope."""

from collections.abc import Iterator

from spurcheck.gate.result import BandResult, Notice


def notices(result: BandResult) -> Iterator[Notice]:
    band = result.band
    causes = (rule.remarks.outside for rule in band.rules)
    for cause in dict.fromkeys(filter(None, causes)):
        message = f"{cause}; other limits may apply to it, so cite the standard for its service"
        yield Notice.warning(band, "outside-standard", message)
