"""Shimura curves as triples (F, 𝔇, 𝔑), with what is known of them without a tree."""
