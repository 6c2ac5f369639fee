"""From a table to a series: its header, the roles of its columns, and its samples."""
