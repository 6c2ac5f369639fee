"""The time of each row: finding its columns, parsing it, and judging its spacing."""
