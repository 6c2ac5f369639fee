#!/usr/bin/env bash
# setsid --wait bash supervise.sh ray start --address=...
#
# `ray down` stops the head alone. A worker's raylet ends a minute later, and would leave its
# helpers behind. So when it ends, so does the session that `setsid` made for them.
set -e
"$@"
raylet=$(pgrep --session $$ --exact raylet)
{
    tail --pid="$raylet" --follow /dev/null
    pkill -KILL --session $$
} </dev/null &>/dev/null &
