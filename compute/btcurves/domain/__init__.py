"""The action of Γ on the tree: equivalence, the fundamental domain, and what boundary data give."""
