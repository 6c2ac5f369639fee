"""Results on disk: the JSON document, the table of occurrences, and the folder that holds them."""
