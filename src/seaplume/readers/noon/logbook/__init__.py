"""One ship's reports in order, from all its files: their periods, their fuel and their checks."""
