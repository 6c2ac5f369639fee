"""What an experiment consists of, and the folder that keeps it. This needs no Ray or MLflow."""
