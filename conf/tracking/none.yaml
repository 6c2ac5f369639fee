# Keep the output folder alone. MLflow is not even imported.
uri: null
