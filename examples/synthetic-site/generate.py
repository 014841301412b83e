"""`generate.py [DAYS [FOLDER]]` writes the synthetic site's logger files: by default three days, beside this script."""

import sys
from pathlib import Path

from flaretrace.demo.site import logger_files

if __name__ == "__main__":
    days, folder = int(sys.argv[1]) if sys.argv[1:] else 3, Path(sys.argv[2]) if sys.argv[2:] else Path(__file__).parent
    for name, text in logger_files(days).items():
        (folder / name.replace("-1", "")).write_bytes(text.encode())
