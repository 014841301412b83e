"""Where rule files are: the shipped folder, its archives of earlier releases, and a service's own folders."""

import zipfile
from functools import cache
from pathlib import Path

from flaretrace.errors import RuleError
from flaretrace.rules.yaml_file import YamlFile


@cache
def shipped_folder() -> Path:
    """The rule files inside the installed package, or at the top of a checkout."""
    package = Path(__file__).resolve().parents[1]
    inside = package / "methodologies"
    return inside if inside.is_dir() else package.parents[1] / "methodologies"


def is_shipped(file: YamlFile) -> bool:
    return Path(file.name).is_relative_to(shipped_folder().resolve())


def read_folder(folder: Path) -> list[YamlFile]:
    if not folder.is_dir():
        raise RuleError("no such folder", str(folder))
    files, is_vetted = [], folder.resolve() == shipped_folder().resolve()
    for path in sorted(folder.rglob("*")):
        # Kubernetes mounts keep a second copy of each file in a hidden folder.
        if path.suffix in (".yaml", ".yml") and not any(part[0] == "." for part in path.relative_to(folder).parts):
            try:
                files.append(YamlFile(str(path), path.read_text(encoding="utf-8-sig"), is_vetted))
            except (OSError, UnicodeDecodeError) as error:
                raise RuleError(f"cannot be read as UTF-8 text: {error}", str(path)) from None
    return files


@cache
def releases() -> dict[str, tuple[YamlFile, ...]]:
    """The rule files of each earlier release, by its number, the newest first."""
    found = {}
    paths = (shipped_folder() / "releases").glob("*.zip")
    for path in sorted(paths, key=lambda path: [-int(part) for part in path.stem.split(".")]):
        with zipfile.ZipFile(path) as archive:
            texts = {name: archive.read(name).decode() for name in archive.namelist()}
        found[path.stem] = tuple(YamlFile(name, text, is_vetted=True) for name, text in texts.items())
    return found
