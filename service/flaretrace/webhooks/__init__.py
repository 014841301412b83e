"""The activity feed, sent to the receivers that a tenant names."""
