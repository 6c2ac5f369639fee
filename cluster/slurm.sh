#!/usr/bin/env bash
# Run a command on a Ray cluster made of a SLURM job's nodes. With genmotif's environment active,
# and on a file system that the nodes share, in the project's folder:
#
#   sbatch --nodes=4 --time=8:00:00 cluster/slurm.sh genmotif run experiment=sigma output_dir=night
#
# From another folder, set GENMOTIF_PROJECT to the project's.
#
#SBATCH --job-name=genmotif
#SBATCH --exclusive
#SBATCH --ntasks-per-node=1
# Two minutes before the time is up, the run saves its work and says how to resume.
#SBATCH --signal=B:TERM@120
set -eu

address_of() { getent ahostsv4 "$1" | awk 'NR == 1 { print $1 }'; }

# Start this machine's node, and stay until the job ends.
start_node() {
    GENMOTIF_NODE_IP=$(address_of "$SLURMD_NODENAME")
    source "$GENMOTIF_PROJECT/cluster/node.sh"
    # Without this file in its home, Ray asks the metadata addresses of cloud providers.
    mkdir -p -m 700 "$RAY_TMPDIR"
    echo '{}' >"$RAY_TMPDIR/ray_bootstrap_config.yaml"
    HOME=$RAY_TMPDIR exec ray start --block $NODE_FLAGS "$@" >/dev/null
}

export -f address_of start_node
export GENMOTIF_PROJECT=${GENMOTIF_PROJECT:-$SLURM_SUBMIT_DIR}
export RAY_TMPDIR=/tmp/ray-$SLURM_JOB_ID
RAY_AUTH_TOKEN=$(python -c 'import secrets; print(secrets.token_hex(32))')
RAY_ADDRESS=$(address_of "$SLURMD_NODENAME"):6379
export RAY_AUTH_TOKEN RAY_ADDRESS

python -P -m islands.precompile

(start_node --head --port=6379 --include-dashboard=false) &
until [ -e "$RAY_TMPDIR/ray/ray_current_cluster" ]; do
    kill -0 $! # fails if the head did
    sleep 1
done

if ((others = SLURM_JOB_NUM_NODES - 1)); then
    srun --nodes=$others --ntasks=$others --exclude="$SLURMD_NODENAME" --cpu-bind=none \
        bash -euc 'start_node --address="$RAY_ADDRESS"' &
fi

# The run begins on this node's cores, and takes the others as they join.
exec "$@"
