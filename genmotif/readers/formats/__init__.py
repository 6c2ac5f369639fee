"""One reader for each format of file or object, and the choice between them."""
