"""Reading the channels of a TDMS file, as LabVIEW writes."""

import io
from functools import partial
from typing import Any

from genmotif.readers.common.notes import Notes
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.streams import Content
from genmotif.readers.formats.isolation import isolated, library
from genmotif.readers.formats.trees import Array, Columns, chosen_columns, setting


def read_tdms(content: Content, options: ReadOptions, notes: Notes) -> Columns:
    """The channels of one group, scaled, and timed by their waveform's increment."""
    nptdms = library("nptdms", "a TDMS file")
    return isolated(partial(_parse, nptdms, content, options), "TDMS file", len(content), notes)


def _parse(nptdms: Any, content: Content, options: ReadOptions, notes: Notes) -> Columns:
    with nptdms.TdmsFile.open(io.BytesIO(content)) as file:
        if file.file_status.incomplete_final_segment:
            notes.warn("The TDMS file ends before its header says that it does.")
        nodes = {"": file}
        arrays = []
        for group in file.groups():
            place = group.name.replace("/", "∕")
            nodes[place] = group
            for channel in group.channels():
                path = f"{place}/{channel.name.replace('/', '∕')}"
                nodes[path] = channel
                arrays.append(Array(path, (len(channel),), channel.read_data))
        settings = {
            f"{path}/{name}".lstrip("/"): setting(value)
            for path, node in nodes.items()
            for name, value in node.properties.items()
        }
        return chosen_columns(arrays, settings, options, notes)
