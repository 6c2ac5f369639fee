"""From a search to an answer: lengths, occurrences, chance and scoring."""
