"""Definite quaternion algebras, their Eichler orders, and splittings at a prime."""
