"""The service behind a PgBouncer of the test's own, on loopback."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import psycopg
import pytest

from bodies import v05
from servers import eventually, free_port, migrate_at_once, serving

PGBOUNCER = shutil.which("pgbouncer", path=f"{os.environ.get('PATH', '')}{os.pathsep}/usr/sbin")


@pytest.mark.slow
@pytest.mark.skipif(not PGBOUNCER, reason="PgBouncer is not installed")
@pytest.mark.parametrize("pool_mode", ["session", "transaction"])
def test_it_starts_stores_and_runs_jobs(postgres, postgres_url, catalogue, pool_mode):
    server, port = postgres.get_postmaster_info(), free_port()
    name = psycopg.conninfo.conninfo_to_dict(postgres_url)["dbname"]
    with tempfile.TemporaryDirectory() as folder:
        owner = Path(server.socket_path or server.pgdata).owner()
        shutil.chown(folder, owner)
        Path(folder, "users").write_text('"postgres" ""\n')
        Path(folder, "pool.ini").write_text(
            f"[databases]\n* = host={server.socket_dir or '127.0.0.1'} port={server.port}\n[pgbouncer]\nlisten_addr = 127.0.0.1\n"
            f"listen_port = {port}\nunix_socket_dir =\nauth_type = trust\nauth_file = {folder}/users\npool_mode = {pool_mode}\n"
            "server_round_robin = 1\nlog_connections = 0\nlog_disconnections = 0\n"
        )
        as_owner = ["--user", owner] if os.geteuid() == 0 else []
        with subprocess.Popen([PGBOUNCER, *as_owner, f"{folder}/pool.ini"], stderr=subprocess.PIPE) as pooler:
            try:
                assert any(b"process up" in line for line in pooler.stderr)
                migrate_at_once(url := f"postgresql://postgres@127.0.0.1:{port}/{name}")
                with psycopg.connect(postgres_url) as direct:
                    own = "SELECT oid FROM pg_database WHERE datname = current_database()"
                    held = direct.execute(f"SELECT * FROM pg_locks WHERE locktype = 'advisory' AND database = ({own})")
                    assert held.fetchall() == []
                with serving(url, catalogue, run_jobs=True) as client:
                    job = client.post("/v1/jobs", json={"items": [v05()] * 12, "store": True}).headers["location"]
                    assert eventually(lambda: client.get(job).json()["totals"])[0]["credits"] == 12 * 48699
            finally:
                pooler.kill()
