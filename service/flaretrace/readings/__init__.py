"""Logger files as clean, regular series.

bytes (`files`) -> observations (`tables`) -> which column is what (`plans`) -> readings on a grid (`tracks`) -> `series`
"""
