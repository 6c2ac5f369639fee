"""Tell every process of a Ray node its address. `node.sh` has Python load this as it starts.

Even with --node-ip-address, `ray start` and one of its agents look up the route to a public DNS
server to learn that address. Ray has no setting against it, so the look-up is replaced.
"""

import os
from contextlib import suppress

with suppress(ImportError, KeyError):  # not every Python that a node starts is Ray's
    NODE_IP = os.environ["GENMOTIF_NODE_IP"]

    from ray._private import services

    services.node_ip_address_from_perspective = lambda address=None: NODE_IP
