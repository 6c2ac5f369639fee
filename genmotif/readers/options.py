"""Where the views still find `as_list`."""

from genmotif.readers.common.options import as_list

__all__ = ["as_list"]
