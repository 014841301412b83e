"""Whatever a file is wrapped in, get text out of it."""
