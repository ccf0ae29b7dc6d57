"""Fields, ideals and files as people type them. No text reaches an evaluator, PARI's or Python's."""
