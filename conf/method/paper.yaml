# Algorithms 1 to 5, with the settings that the paper recommends.
name: paper
