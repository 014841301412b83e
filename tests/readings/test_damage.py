"""Whatever a logger does to a clean file, the answer is its tonnes, a question, or a warning that names the damage.

FLARETRACE_DAMAGE_SECONDS runs it for that long, with new seeds.
"""

import itertools
import os
import random
import time
from dataclasses import replace
from datetime import datetime, timedelta

import pytest

from bodies import value
from flaretrace.errors import RequestError
from flaretrace.ingest.account import examine
from flaretrace.ingest.lexicon import lexicon_of
from flaretrace.ingest.library import Library, sha256_of
from flaretrace.ingest.opening import Reader
from flaretrace.ingest.options import ReadOptions
from forms import text, zipped
from loggers import flare, rows, run, sent

HEADERS = [
    ["Time", "Flow (Nm3/h)", "CH4 (%)", "Running", "Power (kW)"],
    ["Fecha", "Caudal de biogás (Nm3/h)", "Metano (%)", "Motor en marcha", "Potencia (kW)"],
    ["Data", "Vazão (Nm3/h)", "Teor de CH4 (%)", "Em operação", "Potência (kW)"],
    ["Horodatage", "Débit (Nm3/h)", "Méthane (%)", "Marche moteur", "Puissance (kW)"],
    ["Zeit", "Gasdurchfluss (Nm3/h)", "Methangehalt (%)", "Betrieb", "Leistung (kW)"],
    ["Data", "Portata biogas (Nm3/h)", "Metano (%)", "In marcia", "Potenza (kW)"],
    ["Tarih", "Gaz debisi (Nm3/h)", "Metan (%)", "Motor durumu", "Güç (kW)"],
    ["时间", "沼气流量(Nm3/h)", "甲烷浓度(%)", "运行状态", "功率(kW)"],
]
DECOYS = {
    "Nm3/h": "Air flow|Caudal de aire|Vazão de ar|Débit d'air|Verbrennungsluftmenge|Portata aria|Hava debisi|空气流量|Flare flow"
    "|Caudal antorcha|Débit torchère|Fackel Durchfluss|火炬流量|Methane flow|Débit de méthane|Flow max|Caudal máximo|Sollwert Durchfluss"
    "|Natural gas flow|Erdgasmenge|FT-205|Poriadok|Przepływ powietrza",
    "%": "O2|CO2|CH4 max|Metano consigna|Valve position|Exhaust CH4|氧气浓度|CH4 LEL",
    "kW": "Blower power|Potencia soplador|Puissance surpresseur|Power L1|Nennleistung|额定功率",
    "": "Blower running|Falla motor|Modo de operación|Betriebsart|Engine fault|Défaut moteur|故障"
    "|Running hours|Pompa in marcia|Not running",
}
NAMING = {
    "rows_set_aside",
    "unreadable_cells",
    "column_assumed",
    "column_not_read",
    "headers_differ",
    "channels_disagree",
    "events_between_rows",
    "step_changes",
    "conflicting_rows",
    "reading_out_of_range",
    "evidence_not_read",
}


class Log:
    """An engine's four hours, with a stop in one of them. Each method damages it, and may say what its warning must be."""

    def __init__(self, draw):
        self.draw, self.step, self.loses = draw, draw.choice([60, 60, 300, 900]), False
        data = rows(14_400 // self.step, datetime(2026, 3, 14, 8), self.step, draw.randrange(1000))
        stop = draw.choice(data)
        data = [replace(r, flame=int(r is not stop)) for r in data]
        self.tonnes = sent([r for r in data if r.time.hour != stop.time.hour], self.step)
        self.rows = [
            draw.choice(HEADERS)[:],
            *([r.time, r.flow, r.ch4, r.flame, round(r.flow * r.ch4 * 0.035) * r.flame] for r in data),
        ]

    def span(self):
        start = self.draw.randrange(1, len(self.rows))
        return [
            row
            for row in self.rows[start : self.draw.choice([start + 1, start + 9, None])]
            if isinstance(row[0], datetime)
        ]

    def column(self):
        return self.draw.randrange(1, len(self.rows[0]))

    def drop_a_field(self):
        place = self.column()
        for row in self.span():
            del row[place : place + 1]

    def add_a_field(self):
        place = self.column()
        for row in self.span():
            row.insert(place, self.draw.randint(1, 1999))

    def swap_columns(self, start=0):
        one, other = self.column(), self.column()
        for row in (row for row in self.rows[start:] if len(row) > max(one, other)):
            row[one], row[other] = row[other], row[one]

    def join_another_export(self):
        start = self.draw.randrange(2, len(self.rows))
        self.rows.insert(
            start, next(row for row in self.rows[start - 1 :: -1] if isinstance(row[0], str) and len(row) > 2)[:]
        )
        self.draw.choice([self.swap_columns, self.add_a_decoy, self.rename_a_column])(start)

    def rename_a_column(self, start=0):
        place = min(self.column(), len(self.rows[start]) - 1)
        _, bracket, unit = self.rows[start][place].partition("(")
        self.rows[start][place] = self.draw.choice(["AI 3", "Kanal 7", "Przepływ", "X", "Ch04"]) + bracket + unit

    def add_a_decoy(self, start=0):
        unit, place = self.draw.choice(list(DECOYS)), self.column()
        name = self.draw.choice(DECOYS[unit].split("|")) + f" ({unit})" * bool(unit)
        for row in self.rows[start:]:
            row.insert(
                place,
                name
                if isinstance(row[0], str)
                else 1
                if not unit
                else self.draw.randint(*{"%": (60, 70)}.get(unit, (1500, 4000))),
            )

    def cut_a_row(self):
        for row in self.span()[:1]:
            del row[self.column() :]

    def lose_rows(self):
        lost = list(map(id, self.span()[:9]))
        self.rows, self.loses = (
            [row for row in self.rows if id(row) not in lost] if len(lost) + 4 < len(self.rows) else self.rows,
            True,
        )

    def repeat_rows(self):
        start = self.draw.randrange(1, len(self.rows))
        repeated = list(itertools.takewhile(lambda row: isinstance(row[0], datetime), self.rows[start : start + 12]))
        self.rows[start:start] = [row[:] for row in repeated]

    def insert_events(self):
        for row in self.draw.sample(span := self.span(), min(len(span), self.draw.randint(1, 6))):
            later = row[0] + timedelta(seconds=self.draw.randint(self.step // 6, self.step * 5 // 6))
            self.rows.insert(list(map(id, self.rows)).index(id(row)) + 1, [later, *row[1:]])

    def insert_a_remark(self):
        self.rows.insert(
            self.draw.randrange(2, len(self.rows) + 1),
            self.draw.choice([["Total", 12345], ["Filter changed"], [""], ["Note", "see log"]]),
        )

    def reset_the_clock(self):
        for row in self.span()[:30]:
            row[0] = row[0].replace(year=1970, month=1, day=1)


DAMAGE = [name for name in vars(Log) if name not in ("span", "column") and not name.startswith("_")]


def seeds(count):
    if not (seconds := float(os.environ.get("FLARETRACE_DAMAGE_SECONDS", 0))):
        return [*range(count), 17978269750039, 17978269750143]  # events that look like a finer step in a short file
    end = time.monotonic() + seconds
    return itertools.takewhile(lambda _: time.monotonic() < end, itertools.count(int(time.time()) * 10_000))


def damaged(seed):
    draw = random.Random(seed)
    log, done = (
        Log(draw),
        sorted(
            draw.sample(DAMAGE, draw.randint(1, 3)), key=lambda name: name in ("insert_a_remark", "join_another_export")
        ),
    )
    for name in done:
        getattr(log, name)()
    return log, done, text(log.rows, draw.choice(",;\t"))


def test_damage_is_never_silent(catalogue):
    silent, read = [], 0
    for seed in seeds(150):
        log, done, file = damaged(seed)
        try:
            answer = run(catalogue, flare(file, kind="engine", inputs={}), end="2026-03-14")
        except RequestError as error:
            silent += [(seed, done, f.pointer) for f in error.faults if not f.pointer.startswith("/devices/0/readings")]
            continue
        tonnes, read = value(answer, "F_CH4_EL"), read + 1
        warned = {found["code"] for found in answer["findings"] if found["severity"] == "warning"}
        explained = warned & NAMING or (log.loses and tonnes < log.tonnes and "data_gap" in warned)
        # Only a column that is taken on trust, and says so, may give more than the clean file.
        on_trust = warned & {"column_assumed", "column_not_read", "channels_disagree", "headers_differ"} or {
            "drop_a_field",
            "add_a_field",
        } <= set(done)
        if tonnes != pytest.approx(log.tonnes) and not (explained and (tonnes < log.tonnes or on_trust)):
            silent.append((seed, done, tonnes / log.tonnes, sorted(warned)))
    assert silent == []
    assert read > 75


@pytest.mark.slow
def test_no_bytes_give_a_fault_of_ours(catalogue):
    lexicon, failures = lexicon_of(catalogue.vocabulary), []
    pieces = [
        b"\0",
        b'"',
        b",",
        b";",
        b"\n",
        b"\r",
        b"\xff",
        b"-",
        b":",
        b"e9",
        b"%",
        b" ",
        b"2026",
        b"Tag,Value,",
        b",Quality",
        b"\xc2\xb2",
    ]
    for seed in seeds(150):
        draw = random.Random(seed)
        data = bytearray(b"\n".join(damaged(seed)[2].encode().split(b"\n")[: draw.choice([2, 3, 6, 40])]))
        for _ in range(draw.randint(1, 12)):
            at = draw.randrange(min(len(data), draw.choice([120, 10_000])) + 1)
            data[at : at + draw.choice([0, 1, 9])] = draw.choice(pieces)
        file = zipped({"a.csv": bytes(data)}) if seed % 9 == 0 else bytes(data)
        try:
            examine(Library().file(sha256_of(file), "it", lexicon, file), len(file), ReadOptions(), Reader(lexicon))
            run(catalogue, flare(file, kind="engine", inputs={}), end="2026-03-14")
        except RequestError:
            continue
        except Exception as error:
            failures.append((seed, repr(error)))
    assert failures == []
