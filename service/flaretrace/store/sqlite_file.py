"""A SQLite file that can always be opened and deleted from, however full its disk is.

SQLite writes each change to a log first, so even a deletion needs room, and a log that the file has no room to take in
blocks every later change. The file is therefore not let grow into the last of the disk. A reserve beside it holds that
room against other programs, and is given up when they have taken the rest.
"""

import os
import shutil
import sqlite3
import sys
import time
from contextlib import suppress
from pathlib import Path

RESERVE_BYTES = 8 << 20
_PAGE_BYTES = 16_384
"""For a new file: large uploads then take a quarter of the writes."""
_LOG_BYTES = RESERVE_BYTES // 2
_PAGES_AT_ONCE = 64
_FULL = ("SQLITE_FULL", "SQLITE_IOERR_WRITE", "SQLITE_IOERR_SHMSIZE")
"""The second is what a quota or a limit on a file's size gives."""


def is_full(error: BaseException | None) -> bool:
    return getattr(error, "sqlite_errorname", "") in _FULL


class SqliteFile:
    def __init__(self, path: str) -> None:
        self._path, self._reserve = Path(path).absolute(), Path(f"{path}-reserve").absolute()

    def configure(self, connection: sqlite3.Connection) -> None:
        self._keep_reserve()
        if not self._path.exists() or not self._path.stat().st_size:
            connection.execute(f"PRAGMA page_size={_PAGE_BYTES}")
            connection.execute("PRAGMA auto_vacuum=INCREMENTAL")
        for attempt in range(50):
            try:
                connection.execute("PRAGMA journal_mode=WAL")
                break
            except sqlite3.OperationalError as error:
                # Switching a new file to WAL does not wait for another process that is doing the same.
                if "locked" not in str(error) or attempt == 49:
                    raise
                time.sleep(0.05)
        connection.execute("PRAGMA synchronous=FULL")
        connection.execute("PRAGMA foreign_keys=ON")
        connection.execute("PRAGMA secure_delete=FAST")  # some builds would log every freed page, as zeros
        connection.execute(f"PRAGMA wal_autocheckpoint={_LOG_BYTES // _pragma(connection, 'page_size')}")
        connection.execute(f"PRAGMA journal_size_limit={_LOG_BYTES}")

    def limit_growth(self, connection: sqlite3.Connection) -> None:
        """A new page is written twice: to the log, and then to the file."""
        with suppress(OSError):  # a lost volume is for the statement to report
            most = min(self._path.stat().st_size + self._keep_reserve() // 2, _largest_file())
            connection.execute(f"PRAGMA max_page_count={max(1, most // _pragma(connection, 'page_size'))}")

    def _keep_reserve(self) -> int:
        """Returns the bytes that the file may grow into. It leaves as much free again, so only others can force the reserve."""
        free = shutil.disk_usage(self._path.parent).free
        if self._reserve.exists():
            if free >= _LOG_BYTES:
                return max(0, free - RESERVE_BYTES)
            self._reserve.unlink(missing_ok=True)
            return 0
        if free >= RESERVE_BYTES + _LOG_BYTES:
            with suppress(OSError), self._reserve.open("xb") as file:
                if hasattr(os, "posix_fallocate"):
                    os.posix_fallocate(file.fileno(), 0, min(RESERVE_BYTES, _largest_file()))
                else:
                    file.write(bytes(RESERVE_BYTES))
            free -= RESERVE_BYTES
        return max(0, free - RESERVE_BYTES)

    def give_back_room(self, connection: sqlite3.Connection) -> None:
        """Of the log and of deleted rows, in steps that the reserve can hold. It waits for no reader."""
        with suppress(sqlite3.OperationalError):
            while _pragma(connection, "auto_vacuum") and _pragma(connection, "freelist_count"):
                connection.executescript(f"PRAGMA incremental_vacuum({_PAGES_AT_ONCE}); PRAGMA wal_checkpoint")
        waits = _pragma(connection, "busy_timeout")
        with suppress(sqlite3.OperationalError):
            connection.executescript("PRAGMA busy_timeout=100; PRAGMA wal_checkpoint(TRUNCATE)")
        connection.execute(f"PRAGMA busy_timeout={waits}")


def _pragma(connection: sqlite3.Connection, name: str) -> int:
    return int(connection.execute(f"PRAGMA {name}").fetchone()[0])


def _largest_file() -> int:
    if sys.platform != "win32":
        import resource

        if (limit := resource.getrlimit(resource.RLIMIT_FSIZE)[0]) != resource.RLIM_INFINITY:
            return limit
    return sys.maxsize
