"""From files to one document: a text with its wiring, laid over the parts and versions that it extends."""
