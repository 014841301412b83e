"""The tables. They skip validation, so nothing from a request reaches them except through a wire model."""

from datetime import UTC, date, datetime

from sqlalchemy import BigInteger, ForeignKeyConstraint, Index, LargeBinary, UniqueConstraint
from sqlmodel import Field, SQLModel


def as_stored(time: datetime) -> str:
    """Times are kept as text of one width, which sorts alike in every database."""
    return time.astimezone(UTC).strftime("%Y-%m-%dT%H:%M:%S.%fZ")


def now() -> str:
    return as_stored(datetime.now(UTC))


class ApiKey(SQLModel, table=True):
    __tablename__ = "api_keys"

    id: str = Field(primary_key=True)
    sha256: str
    tenant: str
    role: str
    name: str
    created_at: str
    revoked_at: str | None = None
    projects: str | None = None
    """Their ids, with spaces between them. Null for all."""
    expires: str | None = None


class Dataset(SQLModel, table=True):
    """Written together with its chunks. Triggers refuse to change either, unless there is a permit."""

    tenant: str = Field(primary_key=True)
    sha256: str = Field(primary_key=True)
    size: int = Field(sa_type=BigInteger)
    created_at: str
    is_batch: bool | None = None


class DatasetName(SQLModel, table=True):
    """The first name under which a file was uploaded."""

    __tablename__ = "dataset_name"

    tenant: str = Field(primary_key=True)
    sha256: str = Field(primary_key=True)
    name: str


class DatasetChunk(SQLModel, table=True):
    __tablename__ = "dataset_chunk"

    tenant: str = Field(primary_key=True)
    sha256: str = Field(primary_key=True)
    number: int = Field(primary_key=True)
    data: bytes = Field(sa_type=LargeBinary)
    codec: str | None = None


class DatasetPermit(SQLModel, table=True):
    """Exists only within the transaction that repairs or deletes a dataset."""

    __tablename__ = "dataset_permit"

    tenant: str = Field(primary_key=True)
    sha256: str = Field(primary_key=True)


class DatasetUse(SQLModel, table=True):
    """Keeps a dataset from being deleted."""

    __tablename__ = "dataset_use"
    __table_args__ = (ForeignKeyConstraint(["tenant", "sha256"], ["dataset.tenant", "dataset.sha256"]),)

    tenant: str = Field(primary_key=True)
    sha256: str = Field(primary_key=True)
    used_by: str = Field(primary_key=True)
    """A calculation, or a project that has the file."""


class DatasetHolder(SQLModel, table=True):
    """A key for some projects has uploaded it, and so reaches it before any of them uses it."""

    __tablename__ = "dataset_holder"

    tenant: str = Field(primary_key=True)
    sha256: str = Field(primary_key=True)
    key: str = Field(primary_key=True)


class RuleSnapshot(SQLModel, table=True):
    __tablename__ = "rule_snapshot"

    tenant: str = Field(primary_key=True)
    digest: str = Field(primary_key=True)
    methodology: str
    programme: str
    files: bytes = Field(sa_type=LargeBinary)


class Project(SQLModel, table=True):
    __table_args__ = (
        UniqueConstraint("tenant", "idempotency_key", name="project_once"),
        Index("project_listing", "tenant", "created_at", "id"),
    )

    id: str = Field(primary_key=True)
    tenant: str
    created_at: str
    revision: int
    definition: bytes = Field(sa_type=LargeBinary)
    idempotency_key: str | None = None
    body_sha256: str


class ProjectRevision(SQLModel, table=True):
    __tablename__ = "project_revision"

    project: str = Field(primary_key=True, foreign_key="project.id")
    revision: int = Field(primary_key=True)
    created_at: str | None = None
    """Null for an edit that was made before revisions were kept."""
    definition: bytes = Field(sa_type=LargeBinary)


class ProjectFile(SQLModel, table=True):
    """A file or a batch that was added to one of a project's devices."""

    __tablename__ = "project_file"
    __table_args__ = (
        Index("project_file_number", "project", "number"),
        Index("project_file_kind", "project", "kind", "device"),
        Index("project_file_days", "project", "device", "last_day", "first_day"),
    )

    project: str = Field(primary_key=True, foreign_key="project.id")
    device: str = Field(primary_key=True)
    sha256: str = Field(primary_key=True)
    dataset: str
    name: str | None = None
    created_at: str
    number: int = 0
    """Counts what came to the project, in order."""
    kind: str = "file"
    """`file`, `months` for a table of them, `batch`, or `correction` for a batch that corrects."""
    corrects: str | None = None
    first_day: date
    last_day: date
    first_second: int = Field(default=0, sa_type=BigInteger)
    last_second: int = Field(default=0, sa_type=BigInteger)
    plans: bytes = Field(sa_type=LargeBinary)
    facts: bytes | None = Field(default=None, sa_type=LargeBinary)
    """What is known of a file without opening it again."""


class DeviceRecord(SQLModel, table=True):
    """Where a device's record stands. It and the months are made from the project's files, and can be made again."""

    __tablename__ = "device_record"

    project: str = Field(primary_key=True, foreign_key="project.id")
    device: str = Field(primary_key=True)
    read_as: str
    """As JSON: all that the reading of its files depends on."""
    epoch: str
    """It changes with anything but an addition."""
    number: int = 0
    """Of the latest addition."""
    first_second: int | None = Field(default=None, sa_type=BigInteger)
    last_second: int | None = Field(default=None, sa_type=BigInteger)
    plans: bytes = Field(sa_type=LargeBinary)
    """One for each form that its files have had."""


class MonthPiece(SQLModel, table=True):
    """Rows of a device in one month of UTC, as Parquet. Small pieces are folded together as more come."""

    __tablename__ = "month_piece"

    project: str = Field(primary_key=True, foreign_key="project.id")
    device: str = Field(primary_key=True)
    month: int = Field(primary_key=True)
    """Counted from January 1970."""
    number: int = Field(primary_key=True)
    """Of its first file or batch."""
    first_second: int = Field(sa_type=BigInteger)
    last_second: int = Field(sa_type=BigInteger)
    count: int
    measures: str
    sha256: str
    data: bytes = Field(sa_type=LargeBinary)


class PeriodWatch(SQLModel, table=True):
    """Whether a project's closed period would still come out as it was stored."""

    __tablename__ = "period_watch"

    project: str = Field(primary_key=True)
    calculation: str = Field(primary_key=True)
    first_second: int = Field(sa_type=BigInteger)
    last_second: int = Field(sa_type=BigInteger)
    """The time at which its rules looked."""
    changes: int = 0
    """Counts the edits of the project, and the changes to readings of that time."""
    checked: int = 0
    """The count at which `difference` was worked out."""
    difference: float | None = 0.0


class ProjectWatch(SQLModel, table=True):
    """What the latest look at a project found. A project has one row for its alerts, and one for its figures."""

    __tablename__ = "project_watch"
    __table_args__ = (Index("project_watch_due", "kind", "due"),)

    project: str = Field(primary_key=True, foreign_key="project.id")
    kind: str = Field(primary_key=True)
    changes: int = 1
    checked: int = 0
    """The count of changes that `found` has seen."""
    looks: int = 0
    """Of two looks that start from the same count, only the first to end is kept."""
    due: float | None = None
    """The Unix time of the next look."""
    release: str | None = None
    """That which looked last."""
    found: bytes | None = Field(default=None, sa_type=LargeBinary)


class StoredSights(SQLModel, table=True):
    """What a closed period's page shows beside its figures. Only the release that made them uses them."""

    __tablename__ = "sights"

    calculation: str = Field(primary_key=True)
    release: str
    data: bytes = Field(sa_type=LargeBinary)


class BatchAnswer(SQLModel, table=True):
    """What a batch with an Idempotency-Key was answered."""

    __tablename__ = "batch_answer"

    tenant: str = Field(primary_key=True)
    idempotency_key: str = Field(primary_key=True)
    body_sha256: str
    answer: bytes = Field(sa_type=LargeBinary)


class Calculation(SQLModel, table=True):
    """Triggers refuse to update or delete a row. A row is live until another supersedes it."""

    __table_args__ = (
        UniqueConstraint("tenant", "idempotency_key", name="calculation_once"),
        UniqueConstraint("supersedes", name="superseded_once"),
        Index("calculation_listing", "tenant", "created_at", "id"),
        Index("calculation_of_project", "project"),
    )

    id: str = Field(primary_key=True)
    tenant: str
    created_at: str
    project: str | None = Field(default=None, foreign_key="project.id")
    supersedes: str | None = Field(default=None, foreign_key="calculation.id")
    idempotency_key: str | None = None
    body_sha256: str
    methodology: str
    programme: str
    mode: str
    digest: str
    period_start: date
    period_end: date
    emission_reductions: float | None = None
    credits: int | None = Field(default=None, sa_type=BigInteger)
    deficit_added: int = Field(sa_type=BigInteger)
    """The deficit carried forward, less that brought forward."""
    manifest: bytes = Field(sa_type=LargeBinary)
    request: bytes = Field(sa_type=LargeBinary)
    result: bytes = Field(sa_type=LargeBinary)
    name: str | None = None


class StoredFingerprint(SQLModel, table=True):
    """What a calculation's readings are known by in another. One without any has a single empty row."""

    __tablename__ = "fingerprint"

    calculation: str = Field(primary_key=True)
    number: int = Field(primary_key=True)
    facts: str
    means: bytes = Field(sa_type=LargeBinary)
    signature: bytes = Field(sa_type=LargeBinary)


class Note(SQLModel, table=True):
    """A verifier's note or opinion. Triggers refuse to update or delete a row."""

    __table_args__ = (
        UniqueConstraint("calculation", "number", name="note_in_order"),
        UniqueConstraint("tenant", "idempotency_key", name="note_once"),
    )

    id: str = Field(primary_key=True)
    tenant: str
    calculation: str
    number: int
    idempotency_key: str | None = None
    body_sha256: str
    sha256: str
    document: bytes = Field(sa_type=LargeBinary)


class NoteSeal(SQLModel, table=True):
    """Where a calculation's chain of notes ends. Without it, nothing would miss the newest note."""

    __tablename__ = "note_seal"

    calculation: str = Field(primary_key=True)
    notes: int
    last: str | None = None
    """The newest note's hash."""
    public_key: str | None = None
    signature: str | None = None
    status: str = "closed"
    """As its notes give it, for lists."""


class Signature(SQLModel, table=True):
    """Of a calculation's manifest, or of a note."""

    record: str = Field(primary_key=True)
    public_key: str = Field(primary_key=True)
    signature: str


class Job(SQLModel, table=True):
    __tablename__ = "jobs"
    __table_args__ = (
        UniqueConstraint("tenant", "idempotency_key", name="job_once"),
        Index("job_listing", "tenant", "created_at", "id"),
    )

    id: str = Field(primary_key=True)
    tenant: str
    created_at: str
    size: int
    definition: bytes = Field(sa_type=LargeBinary)
    idempotency_key: str | None = None
    body_sha256: str
    key: str | None = None
    """That which started it, if it is for some projects only."""


class JobItem(SQLModel, table=True):
    __tablename__ = "job_item"
    __table_args__ = (Index("job_progress", "job", "status", "number"),)

    job: str = Field(primary_key=True, foreign_key="jobs.id")
    number: int = Field(primary_key=True)
    status: str
    request: bytes = Field(sa_type=LargeBinary)
    outcome: bytes | None = Field(default=None, sa_type=LargeBinary)
    ended_at: str | None = None
    tries: int | None = None
    """How often a worker began it with no other item under way."""


class Heartbeat(SQLModel, table=True):
    worker: str = Field(primary_key=True)
    seen: float
    """Unix time."""


class Activity(SQLModel, table=True):
    __table_args__ = (UniqueConstraint("id", name="activity_id"), Index("activity_of_project", "project", "number"))

    tenant: str = Field(primary_key=True)
    number: int = Field(primary_key=True, sa_type=BigInteger)
    """In the order of the commits."""
    id: str
    type: str
    project: str | None = None
    key: str | None = None
    """That of a job, if it is for some projects only."""
    document: bytes = Field(sa_type=LargeBinary)


class Webhook(SQLModel, table=True):
    __table_args__ = (UniqueConstraint("tenant", "idempotency_key", name="webhook_once"),)

    id: str = Field(primary_key=True)
    tenant: str
    created_at: str
    url: str
    types: str | None = None
    """With spaces between them. Null for all."""
    key: str | None = None
    """That which made it, if it is for some projects only."""
    secrets: bytes = Field(sa_type=LargeBinary)
    """Each with the Unix time until which it signs, the newest first."""
    taken: int = Field(sa_type=BigInteger)
    """The number of the last entry that it has been offered."""
    idempotency_key: str | None = None
    body_sha256: str


class Delivery(SQLModel, table=True):
    __table_args__ = (Index("delivery_due", "due"),)

    webhook: str = Field(primary_key=True)
    number: int = Field(primary_key=True, sa_type=BigInteger)
    """Of its entry."""
    status: str = "pending"
    attempts: int = 0
    due: float | None = None
    """The Unix time of its next attempt. Null once it has ended."""
    tried_at: str | None = None
    outcome: str | None = None


class Publication(SQLModel, table=True):
    """Rule files that a tenant has published together."""

    tenant: str = Field(primary_key=True)
    number: int = Field(primary_key=True)
    created_at: str
    key: str | None = None
    refs: str
    """Of the documents in it, with spaces between them."""
    withdrawn: str = ""
    """Those of them that are closed to new use."""
    sha256: str
    files: bytes = Field(sa_type=LargeBinary)
