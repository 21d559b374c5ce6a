"""The search for what each column of figures is, by its header and the table's arithmetic.

It scores hundreds of readings of one table, and so works on whole columns as arrays. The tonnes
that it sums only rank those readings; `logbook` works out the ones that count, report by report.
"""
