# A tracking server, named by MLFLOW_TRACKING_URI or else the one that `mlflow server` starts.
uri: ${oc.env:MLFLOW_TRACKING_URI,"http://127.0.0.1:5000"}
