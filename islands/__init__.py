"""The island model: many searches that trade their best solutions."""
