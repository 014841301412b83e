"""One flare's two hours, and the forms in which loggers export them."""

import io
import zipfile
from datetime import datetime

import openpyxl

from loggers import HEADER, rows

DATA = rows(120, datetime(2026, 3, 14, 11))
NAMES = HEADER.split(",")


def table(data=DATA, names=NAMES, time=lambda time: time):
    return [names, *([time(r.time), r.flow, r.ch4, r.flame, r.exhaust] for r in data)]


def text(cells, separator=","):
    return "".join(separator.join("" if cell is None else str(cell) for cell in row) + "\n" for row in cells)


def workbook(sheets, merges=()):
    book, output = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, cells in sheets.items():
        sheet = book.create_sheet(name)
        for row in cells:
            sheet.append(row)
        for merge in merges:
            sheet.merge_cells(merge)
    book.save(output)
    return output.getvalue()


def zipped(files):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return output.getvalue()
