"""Tables with a row or a column for each month."""
