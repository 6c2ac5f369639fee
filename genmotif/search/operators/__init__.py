"""The operators that make and change solutions."""
