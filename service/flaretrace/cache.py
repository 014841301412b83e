"""What was worked out lately and is dear to work out again, kept while memory allows."""

import threading
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from cachetools import LRUCache

Value = TypeVar("Value")


class Cache:
    """Shared by all requests. A key must say all that its value depends on, and whose it is."""

    def __init__(self, max_bytes: int = 1_000_000_000) -> None:
        self._entries: LRUCache[Hashable, tuple[Any, int]] = LRUCache(max_bytes, lambda entry: entry[1])
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> Any:
        with self._lock:
            return self._entries.get(key, (None, 0))[0]

    def put(self, key: Hashable, value: Value, size: int) -> Value:
        with self._lock:
            if size <= self._entries.maxsize:
                self._entries[key] = value, size
        return value

    def fetch(self, key: Hashable, make: Callable[[], Value], size_of: Callable[[Value], int]) -> Value:
        value: Value | None = self.get(key)
        return self.put(key, made := make(), size_of(made)) if value is None else value
