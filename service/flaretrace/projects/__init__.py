"""Projects: their devices' records, their periods, their deficits, and the guards against counting twice."""
