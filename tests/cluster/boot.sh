#!/usr/bin/env bash
# The first process of a test host, in its new namespaces. The host lives until its input ends.
#   boot.sh NAME FOLDER CHECKOUT SOURCE TARGET COMMAND...
set -euo pipefail
name=$1 folder=$2 checkout=$3 source=$4 target=$5
shift 5

hostname "$name"
mount --bind "$folder" /mnt
mount --bind -o ro "$source" "$target"
mount -t overlay -o lowerdir=/mnt/etc:/etc overlay /etc
# Nothing that a user can write is shared, and the project is there only if it is sent.
cd /
for hidden in "$checkout" /run /var/tmp /dev/shm; do
    mount -t tmpfs tmpfs "$hidden"
done
mount --bind /mnt/tmp /tmp
mkdir -m 755 /run/sshd

"$@" </dev/null >>/mnt/log 2>&1 &
echo ready
read -r || true
