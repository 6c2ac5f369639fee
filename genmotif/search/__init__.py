"""The search: its problem, its methods and their operators, and stepping it until it ends."""
