"""A month of one flare's minute data, from its file, beside LibreOffice loading and recalculating our workbook of it."""

import csv
import html
import io
import math
import re
import subprocess
import tempfile
import zipfile
from pathlib import Path
from typing import Any

import xlsxwriter
from measuring import best_of, hardware, report

from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.exports.subject import Subject
from flaretrace.exports.workbook.writer import write_workbook
from flaretrace.ingest.library import Library, sha256_of
from flaretrace.rules.catalogue import load_catalogue
from sites import FIRST_YEAR, logger_file, request_for


def with_libreoffice(path: Path) -> float:
    """Only the first sheet is written out, so the time is that of starting, loading and recalculating."""
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "csv", "--outdir", path.parent, path],
        check=True,
        capture_output=True,
    )
    rows = csv.reader(path.with_suffix(".csv").read_text(errors="replace").splitlines())
    return float(next(row[-3] for row in rows if row[0].startswith("Vintage")).replace(",", ""))


def with_xlsxwriter(written: io.BytesIO, rows: list[list[Any]]) -> None:
    with xlsxwriter.Workbook(written, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            for column, (formula, value) in enumerate(row):
                sheet.write_formula(number, column, formula, None, value) if formula else sheet.write_number(
                    number, column, value
                )


def cells_of(written: io.BytesIO) -> list[list[Any]]:
    """Those of the largest sheet."""
    with zipfile.ZipFile(written) as source:
        text = source.read(max(source.infolist(), key=lambda entry: entry.file_size)).decode()
    cell = re.compile(r"<c[^>]*>(?:<f>([^<]*)</f>)?<v>([^<]*)</v>")
    return [
        [(html.unescape(f), v if v == "#N/A" else float(v)) for f, v in cell.findall(row)]
        for row in text.split("</row>")[3:]
    ]


def main() -> None:
    hardware()
    catalogue, data = load_catalogue(), logger_file("enclosed_flare", 31 * 1440, 0)
    request, files = (
        read_request(EvaluationRequest, request_for([sha256_of(data)], f"{FIRST_YEAR}-01-31")),
        {sha256_of(data): data},
    )
    ours, answer = best_of(5, lambda: evaluate(catalogue, request, Library(files)))
    written = io.BytesIO()
    writing, _ = best_of(
        1, lambda: write_workbook(Subject(catalogue, request, Library(files)), written, intervals=True)
    )
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "month.xlsx"
        with zipfile.ZipFile(written) as source, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as target:
            for name in source.namelist():  # without the saved values, it has to recalculate
                target.writestr(name, re.sub(rb"</f><v>[^<]*</v>", b"</f>", source.read(name)))
        peer, tonnes = best_of(2, lambda: with_libreoffice(path))
    assert math.isclose(tonnes, answer["emission_reductions"] or 0, abs_tol=1e-3)
    report("LibreOffice's time, to ours", peer / ours, "at least 50", f"{peer:.1f} s and {ours * 1000:.0f} ms")
    rows = cells_of(written)
    plain, _ = best_of(1, lambda: with_xlsxwriter(io.BytesIO(), rows))
    report(
        "Writing that workbook, to XlsxWriter cell by cell",
        writing / plain,
        "at most 0.33",
        f"{writing:.1f} s and {plain:.1f} s",
    )


if __name__ == "__main__":
    main()
