"""What a device measured: its rows, and any window of them as regular series. It knows no file format.

`frame` (a row) -> `record` (a device's rows) -> `window` (some days of them) -> `merging`, `grid`, `channel` -> `track`
"""
