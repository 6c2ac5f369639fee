"""How much data is accepted. Readers check a size before they unpack or allocate it."""

from genmotif.model.errors import InputError

MAX_SAMPLES = 100_000_000
MAX_CHANNELS = 1_000
MAX_VALUES = 250_000_000
MAX_BYTES = 2_000_000_000
MAX_LINE = 2_000_000

# A table this narrow may be short without being the wrong way round.
_FEW_CHANNELS = 8

_TRANSPOSE = (
    "If each row is a channel, transpose the data (in Python, data.T): "
    "each row must be one sample, and each column one channel."
)


def check_shape(rows: int, columns: int) -> None:
    """Refuse a table or an array that is too large, or that has its channels in rows."""
    if columns > max(rows, _FEW_CHANNELS) and rows > 0:
        raise InputError(f"There are {columns:,} columns but only {rows:,} row(s). {_TRANSPOSE}")
    check_size(rows, columns)


def check_table(rows: int, columns: int) -> None:
    """Refuse a table that is too large. Whether a wide one has a day in each row is seen later."""
    (check_shape if columns > MAX_CHANNELS else check_size)(rows, columns)


def check_size(rows: int, columns: int) -> None:
    """Refuse more samples, channels or values than the limits allow."""
    if rows > MAX_SAMPLES:
        raise InputError(
            f"There are more rows than the limit of {MAX_SAMPLES:,} samples. "
            "Search a part of the series, or resample it."
        )
    if columns > MAX_CHANNELS:
        raise InputError(
            f"There are {columns:,} columns, and the limit is {MAX_CHANNELS:,} channels. "
            "Keep only those to search."
        )
    if rows * columns > MAX_VALUES:
        raise InputError(
            f"{rows:,} rows of {columns:,} columns are more than the limit of {MAX_VALUES:,} "
            "values. Keep fewer rows or columns."
        )


def check_line(size: int) -> None:
    """Refuse a line of text that is too long to be a row."""
    if size > MAX_LINE:
        raise InputError(f"A line is over the limit of {MAX_LINE / 1e6:g} MB. {_TRANSPOSE}")


def check_bytes(size: int) -> None:
    """Refuse a file that is too large once unpacked."""
    if size > MAX_BYTES:
        raise InputError(
            f"It holds more than the limit of {MAX_BYTES / 1e9:g} GB, unpacked. "
            "Keep fewer rows or columns."
        )
