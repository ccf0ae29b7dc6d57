"""Totally real fields: elements, ideals, completions, units and labels."""
