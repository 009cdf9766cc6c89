"""The editor of products: the rows of a report, their cells, pasting, and the file that they make."""
