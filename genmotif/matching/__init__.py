"""Finding the places in a series that resemble a shape."""
