"""Time zones, by the places that keep them."""

from functools import cache
from importlib.resources import files


@cache
def zones_by_place() -> dict[str, str]:
    """From each IANA name to its country and city, in the order of the countries."""

    def rows(name: str) -> list[list[str]]:
        text = (files("tzdata") / "zoneinfo" / name).read_text("utf-8")
        return [line.split("\t") for line in text.splitlines() if not line.startswith("#")]

    countries = dict(rows("iso3166.tab"))
    places = {row[2]: f"{countries[row[0]]}: {row[2].rpartition('/')[2].replace('_', ' ')}" for row in rows("zone.tab")}
    return dict(sorted(places.items(), key=lambda place: place[1]))
