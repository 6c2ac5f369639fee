# A Ray cluster on hosts of your own. Fill in the three settings in capitals, and run
# `ray up cluster.yaml` in this folder. docs/clusters.md has the rest.
cluster_name: genmotif

provider:
  type: local
  head_ip: HEAD_HOST
  worker_ips: [WORKER_HOST_1, WORKER_HOST_2]

auth:
  ssh_user: USER_NAME
  # The head logs in to the workers, so `ray up` copies this key to it. Use one made for the purpose.
  ssh_private_key: ~/.ssh/genmotif_cluster

# `ray up` copies your token to every host, and makes one if you have none.
auth_mode: token

# The hosts need no shared file system: each gets a copy of this folder.
file_mounts:
  ~/genmotif: .
rsync_exclude: ["**/.git", "**/.venv"]
rsync_filter: [.gitignore]

# Every host needs rsync, and the same version of Python (3.11 or later) with its venv module.
setup_commands:
  - test -x ~/.venvs/genmotif/bin/pip || python3 -m venv ~/.venvs/genmotif
  - ~/.venvs/genmotif/bin/pip install --constraint ~/genmotif/constraints.txt ~/genmotif
  # The launcher finds `ray` through ~/.bashrc.
  - grep -qs .venvs/genmotif ~/.bashrc || echo 'source ~/.venvs/genmotif/bin/activate' >> ~/.bashrc
  - python -P -m islands.precompile

# The head's autoscaler starts the workers, and starts again any that it loses. Its version 2 takes
# the head for one of them. And after its wait for a host, 15 minutes by default, it never retries.
head_start_ray_commands:
  - ray stop
  - >-
    source ~/genmotif/cluster/node.sh &&
    RAY_enable_autoscaler_v2=0 AUTOSCALER_NODE_START_WAIT_S=31536000
    ray start --head --port=6379 --autoscaling-config=~/ray_bootstrap_config.yaml $NODE_FLAGS

# It also gives up on a worker whose start reports a failure, but tries again with a silent one.
worker_start_ray_commands:
  - ray stop
  - >-
    source ~/genmotif/cluster/node.sh &&
    setsid --wait bash ~/genmotif/cluster/supervise.sh
    ray start --address=$RAY_HEAD_IP:6379 $NODE_FLAGS || true
