"""A full disk is named, loses nothing, and can be made room on."""

import errno
import os
import shutil
import subprocess
import sys
from contextlib import suppress

import pytest
from typer.testing import CliRunner

from bodies import v05
from flaretrace.cli import app
from flaretrace.jobs.items import run_batch
from loggers import csv, rows
from servers import real_server, serving
from tampering import code_of, execute

FULL = (507, "disk_full")


def file(number, megabytes=1):
    """Its last column cannot be compressed."""
    noise = 500 * megabytes
    return csv(
        rows(2000, seed=number),
        "timestamp,flow (Nm3/h),remark",
        lambda r: f"{r.time},{r.flow},x{os.urandom(noise).hex()}",
    )


def fill(client, megabytes=1):
    """The ids of the files that fitted."""
    stored = []
    while (reply := client.post("/v1/datasets", content=file(len(stored), megabytes))).is_success:
        stored.append(reply.json()["id"])
        assert len(stored) < 60
    assert code_of(reply) == FULL
    return stored


def test_a_full_disk_is_named_and_leaves_nothing_behind(tmp_path, catalogue, monkeypatch):
    with serving(f"sqlite:///{tmp_path}/f.db", catalogue) as client:
        usage = shutil.disk_usage(tmp_path)
        monkeypatch.setattr(shutil, "disk_usage", lambda _: usage._replace(free=0))
        assert code_of(client.post("/v1/datasets", content=file(0))) == FULL
        assert execute(client, "SELECT * FROM dataset_chunk") == execute(client, "SELECT * FROM dataset") == []
        assert not (tmp_path / "f.db-reserve").exists()
        monkeypatch.undo()
        assert client.post("/v1/datasets", content=file(0)).status_code == 201
        assert (tmp_path / "f.db-reserve").exists()


@pytest.mark.parametrize("number", [errno.ENOSPC, errno.EDQUOT, errno.EFBIG])
def test_no_room_for_a_temporary_file_is_named(client, monkeypatch, number):
    def full(*_):
        raise OSError(number, os.strerror(number))

    monkeypatch.setattr("tempfile.SpooledTemporaryFile.write", full)
    assert code_of(client.post("/v1/datasets", content="x")) == FULL


@pytest.fixture
def small_disk(tmp_path):
    (disk := tmp_path / "disk").mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", "size=48m", "tmpfs", disk]
    if sys.platform != "linux" or subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("a small disk cannot be mounted here")
    yield disk
    subprocess.run(["umount", "--lazy", disk], check=True)


def take_the_rest(disk):
    with suppress(OSError), (disk / "other").open("ab", buffering=0) as other:
        while other.write(bytes(4096)):
            pass


@pytest.mark.slow
@pytest.mark.parametrize("others", ["none", "while it runs", "while it is stopped"])
def test_the_service_starts_on_a_full_disk_and_deleting_makes_room(small_disk, catalogue, others):
    url = f"sqlite:///{small_disk}/f.db"
    with serving(url, catalogue) as client:
        service, kept = client.app.state.service, client.post("/v1/calculations", json=v05()).headers["location"]
        job = client.post("/v1/jobs", json={"items": [v05()] * 3}).json()["id"]
        run_batch(service.database, service.workspace, job, 0, 2)
        stored = fill(client, 2)
        if others == "while it runs":
            take_the_rest(small_disk)
        assert client.delete(f"/v1/datasets/{stored.pop()}").status_code == 204
    if others == "while it is stopped":
        take_the_rest(small_disk)
    with serving(url, catalogue, run_jobs=True) as client:
        assert client.get(kept).json()["credits"] == 48699
        pruned = CliRunner().invoke(app, ["prune", "--jobs-older-than", "0"], env={"FLARETRACE_DATABASE_URL": url})
        assert pruned.stdout == "Jobs removed: 1.\n"
        assert {client.delete(f"/v1/datasets/{dataset}").status_code for dataset in stored} == {204}
        assert len(fill(client, 2)) >= 2
        assert client.post(f"{kept}/replay").json()["matches"]


@pytest.mark.slow
def test_a_limit_on_a_files_size_is_a_full_disk(tmp_path):
    pytest.importorskip("resource")
    limited = "import resource, runpy; resource.setrlimit(resource.RLIMIT_FSIZE, (6 << 20,) * 2); runpy.run_module('flaretrace')"
    with real_server(tmp_path / "log", program=("-c", limited), database_url=f"sqlite:///{tmp_path}/f.db") as (
        client,
        _,
    ):
        assert code_of(client.post("/v1/datasets", content=file(0, 4))) == FULL
        stored = fill(client)
        assert {client.delete(f"/v1/datasets/{dataset}").status_code for dataset in stored} == {204}
        assert len(fill(client)) >= 2
