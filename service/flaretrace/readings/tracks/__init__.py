"""From observations to readings on a regular grid."""
