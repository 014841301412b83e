"""The tables. They skip validation, so nothing from a request reaches them except through a wire model."""

from datetime import UTC, date, datetime

from sqlalchemy import BigInteger, ForeignKeyConstraint, Index, LargeBinary, UniqueConstraint
from sqlmodel import Field, SQLModel


def now() -> str:
    """Times are kept as text of one width, which sorts alike in every database."""
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%S.%fZ")


class ApiKey(SQLModel, table=True):
    __tablename__ = "api_keys"

    id: str = Field(primary_key=True)
    sha256: str
    tenant: str
    role: str
    name: str
    created_at: str
    revoked_at: str | None = None


class Dataset(SQLModel, table=True):
    """Written together with its chunks. Triggers refuse to change either, unless there is a permit."""

    tenant: str = Field(primary_key=True)
    sha256: str = Field(primary_key=True)
    size: int = Field(sa_type=BigInteger)
    created_at: str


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


class ParsedColumns(SQLModel, table=True):
    """A dataset as it was parsed with some options. It can always be made again."""

    __tablename__ = "parsed_columns"

    tenant: str = Field(primary_key=True)
    sha256: str = Field(primary_key=True)
    key: str = Field(primary_key=True)
    created_at: str
    seal: str
    data: bytes = Field(sa_type=LargeBinary)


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


class ProjectFile(SQLModel, table=True):
    """A file that was added to one of a project's devices."""

    __tablename__ = "project_file"

    project: str = Field(primary_key=True, foreign_key="project.id")
    device: str = Field(primary_key=True)
    sha256: str = Field(primary_key=True)
    dataset: str
    name: str | None = None
    created_at: str
    first_day: date
    last_day: date
    plans: bytes = Field(sa_type=LargeBinary)
    """How it was read when it was added."""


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


class ReadingMarks(SQLModel, table=True):
    """The hourly means of a calculation's readings, by which the same readings are known in another."""

    __tablename__ = "reading_marks"

    calculation: str = Field(primary_key=True)
    data: bytes = Field(sa_type=LargeBinary)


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
