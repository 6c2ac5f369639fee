"""What any run needs, its plan and its cores, and the single run."""
