"""Tracking in MLflow. The output folder is the record, and all that is logged comes from it."""
