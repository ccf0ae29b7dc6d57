"""From computed objects to the JSON record of a curve, and back."""
