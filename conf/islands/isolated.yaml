# Independent restarts.
count: 4
topology: none
