"""How large a logger file may be. Ten years of minute data are 5.3 million rows and about 250 MB of text."""

from flaretrace.errors import Fault, TooLargeError

MAX_FILE_BYTES = 600_000_000
"""As uploaded, and again once it is decompressed or turned into text."""
MAX_ROWS = 12_000_000
MAX_COLUMNS = 500
MAX_TAGS = 2000
MAX_MEMBERS = 4000
"""Of a zip, and of exports that were joined end to end."""
MAX_CELLS = 80_000_000
"""In the columns that are read."""
MAX_EXPANSION = 400
"""Logger text compresses about 5 to 30 times, and a bomb 1,000 times."""
MAX_CONVERSION_MEMORY = 3_000_000_000
MAX_CONVERSION_SECONDS = 300


def too_large(what: str, limit: int) -> TooLargeError:
    return TooLargeError(Fault("", "too_large", f"The file has more than {limit:,} {what}. Split it into several."))


def expanded_limit(size: int) -> int:
    return min(MAX_FILE_BYTES, max(size * MAX_EXPANSION, 20_000_000))
