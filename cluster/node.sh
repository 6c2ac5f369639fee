# Source this before `ray start $NODE_FLAGS`, in a shell that has genmotif's environment.

# The node's address is the one at which the launcher reached it, unless it is given.
export GENMOTIF_NODE_IP=${GENMOTIF_NODE_IP:-$(echo "$SSH_CONNECTION" | cut -d ' ' -f 3)}
# Ray's processes load the sitecustomize.py of this folder, which gives them that address.
export PYTHONPATH=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)${PYTHONPATH:+:$PYTHONPATH}

# Ray would count all the machine's cores, and not those that this process may use.
cores=$(python -P -c 'from genmotif.jit.processor import usable_cores; print(usable_cores())')
NODE_FLAGS="--node-ip-address=$GENMOTIF_NODE_IP --num-cpus=$cores --disable-usage-stats"
