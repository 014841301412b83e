"""Recalculate workbooks in LibreOffice, with the values that they were saved with thrown away."""

import io
import re
import shutil
import subprocess
import zipfile

import openpyxl
import pytest

from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.exports.subject import Subject
from flaretrace.exports.workbook.writer import write_workbook
from flaretrace.ingest.library import Library


def needs_libreoffice(test):
    skip = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice (soffice) is not installed")
    return pytest.mark.slow(skip(test))


def workbook_of(catalogue, body, intervals=False):
    output = io.BytesIO()
    write_workbook(Subject(catalogue, read_request(EvaluationRequest, body), Library()), output, intervals)
    return output.getvalue()


def without_cached_values(data):
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(output, "w") as target:
        for name in source.namelist():
            target.writestr(name, re.sub(rb"</f><v>[^<]*</v>", b"</f>", source.read(name)))
    return output.getvalue()


def edited(data, changes):
    book, output = openpyxl.load_workbook(io.BytesIO(data)), io.BytesIO()
    cells = {row[0].value: row[1] for row in book["Inputs"].iter_rows(min_row=2)}
    for name, value in changes.items():
        cells[name].value = value
    book.save(output)
    return output.getvalue()


def recalculated(workbooks, folder):
    paths = [folder / f"{index}.xlsx" for index in range(len(workbooks))]
    for path, data in zip(paths, workbooks, strict=True):
        path.write_bytes(without_cached_values(data))
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    for start in range(0, len(paths), 100):  # it stops after about 250 files
        command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
        subprocess.run([*command, *paths[start : start + 100]], check=True, capture_output=True)
    return [sheets_of((folder / "out" / path.name).read_bytes()) for path in paths]


def sheets_of(data, names=("Summary", "Terms", "Months", "By month", "By year")):
    book = openpyxl.load_workbook(io.BytesIO(data), data_only=True, read_only=True)
    sheets = {name: list(book[name].iter_rows(values_only=True)) for name in names if name in book}
    book.close()
    return sheets


def terms_in(sheets):
    return {(int(row[0]), row[1]): row[3] for row in sheets["Terms"][1:]}


def total_in(sheets):
    row = next(row for row in sheets["Summary"] if row and row[0] == "Total")
    return row[1], row[4]
