"""From a table's text to observations: a time, a column, a value and its quality."""
