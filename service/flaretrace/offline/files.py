"""Without a server, a request names logger files by path or holds them as frames, where the API wants dataset ids."""

import glob
import hashlib
import json
import os
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from flaretrace.engine.intake.json_body import check_payload, parse_json
from flaretrace.errors import Fault, RequestError, quote
from flaretrace.frames import frame_csv, is_frame, plain
from flaretrace.ingest import limits
from flaretrace.rules.yaml_file import YamlFile


def read_document(path: Path) -> Any:
    """A JSON or YAML file; `-` is standard input."""
    try:
        data = sys.stdin.buffer.read() if str(path) == "-" else path.read_bytes()
    except OSError as error:
        raise RequestError(Fault("", "unreadable", f"{path}: {error.strerror}")) from None
    if path.suffix.lower() == ".json":
        return parse_json(data)
    try:
        text = data.decode(json.detect_encoding(data))
    except UnicodeDecodeError:
        raise RequestError(Fault("", "unreadable", f"{path}: save it as UTF-8.")) from None
    if str(path) == "-" and text.lstrip().startswith('{"'):
        return parse_json(data)
    document = YamlFile(str(path), text).data
    check_payload(document)
    return document


@dataclass
class LocalFiles:
    folder: Path
    """Paths are relative to it."""
    sources: dict[str, Path | bytes] = field(default_factory=dict)
    on_read: Callable[[str], None] = lambda _: None

    def __contains__(self, sha256: str) -> bool:
        return sha256 in self.sources

    def name_of(self, sha256: str) -> str:
        return source.name if isinstance(source := self.sources[sha256], Path) else "frame"

    def __getitem__(self, sha256: str) -> bytes:
        self.on_read(f"Reading {self.name_of(sha256)}")
        return source.read_bytes() if isinstance(source := self.sources[sha256], Path) else source

    def adopt(self, document: Any) -> Any:
        """The document as plain JSON, with the hashes of its files in place of paths, patterns and frames."""
        return plain(document, lambda dataset, at: list(self._hashes(dataset, at)))

    def _hashes(self, dataset: Any, at: str) -> Iterator[str]:
        if is_frame(dataset):
            data = frame_csv(dataset)
            self.sources[sha256 := hashlib.sha256(data).hexdigest()] = data
            yield sha256
            return
        name = os.fspath(dataset) if isinstance(dataset, os.PathLike) else str(dataset)
        try:
            exact = (self.folder / name).exists()
            for match in [name] if exact else sorted(glob.glob(name, root_dir=self.folder)) or [name]:
                if (path := self.folder / match).stat().st_size > limits.MAX_FILE_BYTES:
                    raise limits.too_large("bytes", limits.MAX_FILE_BYTES)
                with path.open("rb") as file:
                    sha256 = hashlib.file_digest(file, "sha256").hexdigest()
                self.sources[sha256] = path
                yield sha256
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or error
            raise RequestError(Fault(at, "unreadable", f"{quote(name)} in {self.folder}: {reason}.")) from None
