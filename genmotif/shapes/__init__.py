"""Segments as shapes: where they may lie, how they are extracted, and how far apart two are."""
