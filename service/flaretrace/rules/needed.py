"""Which shipped files one version is made of, found without parsing the others."""

import re
from collections import defaultdict

from flaretrace.rules.folders import read_folder, shipped_folder
from flaretrace.rules.yaml_file import YamlFile

_HEAD = re.compile(r'^(kind|id|version): "?([^"\s]+)', re.MULTILINE)


def files_behind(ref: str, programme: str | None) -> list[YamlFile]:
    """In the folder's order. Empty if the version or the programme is not shipped."""
    files, by_ref = read_folder(shipped_folder()), defaultdict(list)
    for file in files:
        head = dict(_HEAD.findall(file.text[:2000]))
        name = (
            head["kind"]
            if head["kind"] in ("vocabulary", "examples")
            else "@".join(filter(None, (head["id"], head.get("version"))))
        )
        by_ref[name].append(file)
    pending, needed = [ref, "vocabulary", *filter(None, [programme])], set[str]()
    if (
        "@" not in ref
        or any(name not in by_ref for name in pending)
        or programme in ("vocabulary", "examples")
        or "@" in (programme or "")
    ):
        return []
    for name in pending:
        for file in (file for file in by_ref[name] if file.name not in needed):
            needed.add(file.name)
            parents, calls = file.data.get("extends", []), file.data.get("tools", {}).values()
            pending += [parents] if isinstance(parents, str) else parents
            pending += filter(None, [file.data.get("programme"), *(call and call.get("ref") for call in calls)])
    return [file for file in files if file.name in needed]
