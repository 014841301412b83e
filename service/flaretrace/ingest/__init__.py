"""Files and batches as rows. It runs once for a file and its plan.

bytes (`files`) -> cells with their times (`tables`) -> which column is what (`plans`) -> `rows`. `opening` takes one
file through those steps, and `library` finds a request's files.
"""
