"""The vocabulary: the names and units that all documents share."""

from typing import Annotated, Literal

from pydantic import Field, StringConstraints

from flaretrace.rules.schema.base import Name, Spec

Ratio = Annotated[str, StringConstraints(pattern=r"^\d+(\.\d+)?(e-?\d{1,2})?$|^\d+/[1-9]\d*$")]


class UnitSpec(Spec):
    dimension: Name | None = None
    """Makes this the base unit of a new dimension."""
    times: Ratio = "1"
    """How many `of` make one of this unit: a decimal or a fraction, in quotes."""
    of: str = "1"
    """A unit defined above."""
    offset: Ratio | None = None
    """Added to a value before it is scaled, for temperatures and gauge pressures."""
    aliases: list[str] = []
    calendar: Literal["day", "month", "year"] | None = None
    """An amount that is given per this unit is a rate, and is scaled to the days that each vintage covers."""


class QuantitySpec(Spec):
    description: str
    unit: str | None = None
    """The unit of a bare number given under this name, in every version."""
    other_units: list[str] = []
    """Units of another dimension in which a version may take it."""
    headed: list[str] = []
    """Other headers under which a table of months may give it."""


class SiteQuantitySpec(QuantitySpec):
    counts_towards: Name | None = None
    """In a comparison, a version that cannot use this input, and so has none of that quantity, lacks an input."""


class LedgerSpec(Spec):
    """One form into which every version's result is put, so that two results can be bridged line by line."""

    formula: str
    lines: Annotated[dict[Name, QuantitySpec], Field(max_length=16)]


class DeviceInputSpec(QuantitySpec):
    types: list[Name] = []
    """The device types that take this input. Empty means all."""


class ChannelSpec(Spec):
    description: str
    units: Annotated[list[str], Field(min_length=1)]
    """One for each dimension that the channel can have. With "1", a column needs no unit."""
    accumulates: str | None = None
    """The unit of time in those units, if the channel may also be an amount by interval or a running total."""
    flag: bool = False
    """Words such as on and off are read as 1 and 0."""
    words: list[str] = []
    """For a channel with no entry in `headers`: phrases that mark a header as its own. * stands for any ending."""
    unless: list[str] = []
    """Words that rule a header out."""
    only_for: dict[str, list[Name]] = {}
    """Words that say whose a column is, with those device types. Another type gets the column only by naming it."""
    known_by_unit: bool = False
    """A rate in one of its units is taken as this channel, if no header names it."""
    spellings: dict[str, str] = {}
    """How headers write its units, in lower case and without punctuation."""
    usual: Annotated[list[float], Field(min_length=2, max_length=2)] | None = None
    """Where most values lie, in the first unit. A column that says otherwise is queried."""
    possible: Annotated[list[float], Field(min_length=2, max_length=2)] | None = None
    """In the first unit. If another channel needs this one and no value lies here, the upload asks about its unit."""
    unstated: list[str] = []
    """Units to try on a column that has none. The first that makes its values usual is taken."""
    doubts: dict[str, list[str]] = {}
    """For a unit, the words in a header that contradict it. `20c` also matches 20 C."""
    lowest_counts: bool = False
    """Of several readings in one interval, the lowest is the interval's. That holds for every flag."""
    needs: dict[str, list[Name]] = {}
    """For a unit, the channels without which it cannot be used."""
    marks: dict[Name, list[str]] = {}
    """What else a header can say about the channel, each with its words. A term asks for one with `mark`."""
    monthly: Name | None = None
    """The device input that the channel's column gives in a table of months."""
    monthly_mark: Name | None = None
    """The device input that such a column's mark gives."""


class HeaderSpec(Spec):
    """What a channel's header says, in the meanings that `words` gives to each language's words."""

    says: list[str]
    """Sets of meanings, parted by spaces. Each set names the channel, and a larger set beats a smaller."""
    with_unit: list[str] = []
    """Sets that name it beside one of its units."""
    by_unit_for: list[Name] = []
    """Device types for which one of its units is enough."""
    allows: list[Name] = []
    """Meanings that may stand beside those. Any other leaves the header only partly understood."""
    never: list[Name] = []
    """Meanings that contradict it."""
    reverses: list[Name] = []
    """Meanings that turn a flag into its opposite."""
    owners: dict[Name, list[Name]] = {}
    """Meanings that say whose a column is, with those device types. Another type gets it only by naming it."""
    evidence: bool = False
    """It shows a device to be working. A device with no such channel is asked about the contradicted columns."""
    otherwise: Name | None = None
    """A channel whose column this one shares if it has none of its own."""
    expects: list[Name] = []
    """Channels without which it is of no use, although another file may have them."""


class MadeUpHourSpec(Spec):
    """A steady hour of a device, with which `flaretrace check` probes a version. Values are in each channel's first unit."""

    devices: dict[Name, Name]
    """The types of device to try, each with the shared name under which the site would give its amount."""
    measured: dict[Name, float]
    """By channel. Each must have a `monthly` input, by which the hour is given as totals."""
    working: dict[Name, float]
    """By channel: evidence that the device works."""
    stopped: dict[Name, float]
    """By channel: evidence that it does not."""


class VocabularySpec(Spec):
    """Shared names. Each rule folder may have one; later folders add to earlier ones."""

    format: Literal[1, 2]
    kind: Literal["vocabulary"]
    credit_unit: str | None = None
    """The unit of one credit, in which findings state their effect."""
    shared_device_units: bool = False
    """A device input without a unit is in the unit that is listed here, whatever unit a version works in."""
    words_outside_digest: bool = False
    """The words and spellings by which files are read do not enter a version's digest. A reading plan pins what they gave."""
    yielding: list[Name] = []
    """Names in this file that a later folder may define for itself, so that adding one stops no folder."""
    units: dict[Name, UnitSpec] = {}
    quantities: dict[Name, SiteQuantitySpec] = {}
    ledger: LedgerSpec | None = None
    device_types: dict[Name, str] = {}
    kind_of: dict[Name, Name] = {}
    """For a device type: the type that it is a kind of. Whatever holds for that type holds for it."""
    device_inputs: dict[Name, DeviceInputSpec] = {}
    channels: dict[Name, ChannelSpec] = {}
    made_up_hour: MadeUpHourSpec | None = None
    """A later folder's replaces an earlier one's."""
    headers: dict[Name, HeaderSpec] = {}
    """By channel."""
    device_words: dict[Name, list[Name]] = {}
    """The meanings that name a device, with its types."""
    words: dict[str, dict[Name, str]] = {}
    """By language and meaning: words and phrases, parted by commas. * stands for any ending. Folders add to them."""
