"""Rechecks records from their JSON alone.

This layer shares no mathematics with the layers that build a graph: it has its own fields, labels,
quaternions and tree, and searches no lattice. It imports only the PARI instance and the file formats.
"""
