"""The search methods. Each offers one thing: to advance a state by some generations."""
