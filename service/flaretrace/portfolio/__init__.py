"""All of a tenant's projects at a glance, and the alerts that come from watching them."""
