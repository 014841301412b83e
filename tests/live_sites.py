"""A site that reports up to now, for tests of alerts."""

from datetime import UTC, datetime, timedelta

from loggers import DENSITY
from sites import WORTH, Site, ok

MINUTE = 1000 / 60 * 0.5 * DENSITY * 0.9 * WORTH
"""The tonnes that its flare earns in a minute."""
NOW = datetime.now(UTC).replace(minute=0, second=0, microsecond=0)
YEARS = {"start": f"{NOW.year - 2}-01-01", "end": f"{NOW.year + 5}-12-31"}


class LiveSite(Site):
    """Its minute 0 is `ago` before the present hour."""

    def __init__(self, api, ago=timedelta(hours=6), **changes):
        super().__init__(api, **{"crediting_period": YEARS, "alerts": {"silence_hours": 50_000}} | changes)
        self.start, self._cursor = NOW - ago, {}

    def time(self, minute):
        return (self.start + timedelta(minutes=minute)).isoformat()

    def report(self, first, last, out=(), device="flare-1", **more):
        steady, sign = {"device": device, "flow": 1000, "ch4": 50, "exhaust_temperature": 900}, "flame"
        if "engine" in device:
            steady, sign = {"device": device, "flow": 1000, "ch4": 50}, "operating"
        rows = [steady | {"time": self.time(minute), sign: int(minute not in out)} for minute in range(first, last)]
        assert self.batch(rows, **more).is_success

    def news(self):
        """The entries since it was last asked."""
        page = ok(self.api.get("/v1/activity", params={"project": self.id, **self._cursor}))
        self._cursor = {"cursor": page["next_cursor"]} if page["items"] else self._cursor
        return [(entry["type"], entry["data"]) for entry in page["items"]]

    def told(self):
        """The same for losses, in minutes: their start, their end and what they are worth."""
        return [
            (kind, self._minute(loss["start"]), self._minute(loss["end"]), round(loss["tonnes"] / MINUTE, 6))
            for kind, loss in self.news()
        ]

    def _minute(self, time):
        return (datetime.fromisoformat(time) - self.start) // timedelta(minutes=1)
