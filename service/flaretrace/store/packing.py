"""Documents in the database are zlib-compressed JSON, so that both databases keep them byte for byte."""

import zlib
from typing import Any

import orjson

from flaretrace.errors import DamagedError


def pack(document: Any) -> bytes:
    return zlib.compress(orjson.dumps(document), 3)


def unpack(data: bytes) -> Any:
    try:
        return orjson.loads(zlib.decompress(data))
    except (zlib.error, ValueError, TypeError):
        raise DamagedError("A stored document is no longer readable. Restore it from a backup.") from None
