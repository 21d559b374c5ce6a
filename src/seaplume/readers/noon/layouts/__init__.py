"""From a file to tables with a header, whether it holds grids, forms or messages."""
