"""Carrying out an experiment: its plans, its cores, its folder, and going on after a break."""
