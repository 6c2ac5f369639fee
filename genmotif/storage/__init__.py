"""Results on disk: the JSON document, the table of occurrences, and the folder that holds them."""

from genmotif.storage.document import (
    Document,
    describe_series,
    findings_of,
    motifs_of,
    read_document,
)
from genmotif.storage.folder import (
    FILES,
    OCCURRENCES,
    REPORT,
    RESULT,
    SERIES,
    check_folder,
    pack_series,
    save_report,
    unpack_series,
)
from genmotif.storage.places import columns_of, csv_lines, rows_of

__all__ = [
    "FILES",
    "OCCURRENCES",
    "REPORT",
    "RESULT",
    "SERIES",
    "Document",
    "check_folder",
    "columns_of",
    "csv_lines",
    "describe_series",
    "findings_of",
    "motifs_of",
    "pack_series",
    "read_document",
    "rows_of",
    "save_report",
    "unpack_series",
]
