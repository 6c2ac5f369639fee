# An embedded SQLite store, shared by all runs started in this folder.
uri: sqlite:///outputs/mlflow.db
