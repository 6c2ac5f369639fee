"""What all the readers share: options, notes, limits, bytes, cells and the table."""
