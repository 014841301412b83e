"""A synthetic site to try the service with."""
