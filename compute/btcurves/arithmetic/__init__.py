"""What the graph says about the curve: its special fibre, and operators on the homology."""
