"""A program for a request that has figures by month: products are formed in each month, and then summed."""
