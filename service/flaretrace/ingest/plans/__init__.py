"""Which column is which channel, in what unit: proposed from the headers, or followed from a stored plan."""
