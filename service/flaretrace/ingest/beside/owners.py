"""Whose readings some words say they are."""

from flaretrace.ingest.beside.aside import Setting

_DIRECTIONS = ("import", "export")


def names_an_owner(text: str, setting: Setting) -> bool:
    """Whether it says nothing but a device, a direction, or a place where gas is lost."""
    return setting.lexicon.only(text, *setting.lexicon.device_words, *_DIRECTIONS, "elsewhere")


def is_anothers(text: str, setting: Setting) -> bool:
    """Whether it names an owner that a device of this type cannot be."""
    lexicon, own = setting.lexicon, setting.device_type
    if not own or not names_an_owner(text, setting):
        return False
    meanings = lexicon.meanings(text)
    owners = [lexicon.headers[name].owners for name in setting.amounts if name in lexicon.headers]
    if "elsewhere" in meanings:  # a meter that all gas passes may have any
        return not any(all(own in types for types in found.values()) for found in owners if found)
    allowed = [types for found in owners[:1] for meaning, types in found.items() if meaning in meanings]
    return bool(allowed) and not any(own in types for types in allowed)


def is_for_another(title: str, setting: Setting) -> bool:
    """Whether a table's title names a device or a direction, and none that this device can be."""
    lexicon, own = setting.lexicon, setting.device_type
    owners = [spec.owners for spec in lexicon.headers.values() if (own in spec.by_unit_for) == lexicon.is_meter(own)]
    named = [types for found in owners[:1] for meaning, types in found.items() if meaning in lexicon.meanings(title)]
    return bool(own and named and not any(own in types for types in named)) or other_number(title, setting)


def names_another_kind(text: str, setting: Setting) -> bool:
    """Whether a line names only what this device cannot be, and the columns that are read do not say whose they are."""
    lexicon, own, meanings = setting.lexicon, setting.device_type, setting.lexicon.meanings(text)
    for name in (name for name in setting.amounts if name in lexicon.headers):
        owners = lexicon.headers[name].owners
        is_headed = not owners.keys().isdisjoint(lexicon.meanings(setting.read[name].heading.title))
        named = {word for word in owners if word in meanings}
        if named <= set(_DIRECTIONS) and not meanings & {"power", "grid", "meter"}:
            continue  # a file is exported and generated too
        if any(own in types for types in owners.values()) and named and not is_headed:
            return not any(own in owners[word] for word in named)
    return False


def other_number(text: str, setting: Setting) -> bool:
    """Whether it says `Engine 2`, and the device is called `engine-1`."""
    own, named = (setting.lexicon.numbered(words) for words in (setting.device, text))
    return any(own.get(device, number) != number for device, number in named.items())
