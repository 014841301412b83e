"""Tables that were read, kept while memory allows."""

import threading
from collections.abc import Hashable
from typing import Protocol

from cachetools import LRUCache

from flaretrace.readings.options import CLOCK_CHANNELS, ReadOptions
from flaretrace.readings.tables.dataset import Dataset

_OF_THE_FILE = {
    "sheet",
    "member",
    "encoding",
    "decimal",
    "date_order",
    "where",
    "odd_rows",
    "timestamp_marks",
    "step_seconds",
}


class Shelf(Protocol):
    """Keeps parsed files for longer than a process lasts."""

    def load(self, sha256: str, key: str) -> Dataset | None: ...

    def save(self, sha256: str, key: str, parsed: Dataset) -> None: ...


class ParseCache:
    """Shared by all requests."""

    def __init__(self, max_bytes: int = 1_000_000_000) -> None:
        self._files: LRUCache[Hashable, Dataset] = LRUCache(max_bytes, lambda dataset: dataset.size)
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> Dataset | None:
        with self._lock:
            return self._files.get(key)

    def put(self, key: Hashable, dataset: Dataset) -> Dataset:
        with self._lock:
            if dataset.size <= self._files.maxsize:
                self._files[key] = dataset
        return dataset


def parsing_key(options: ReadOptions) -> str:
    """The options that change what a cell is read as. Which columns are wanted is not among them."""
    choices = {name: options.choice(name) for name in sorted(options.columns)}
    shapes = any(name in CLOCK_CHANNELS or c.tag or c.quality is not None or c.true_when for name, c in choices.items())
    return options.model_dump_json(include=_OF_THE_FILE) + repr(choices) * shapes
