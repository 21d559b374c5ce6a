"""From a table to reports: a first guess at its columns, and the reading of each row."""
