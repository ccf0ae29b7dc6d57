"""The search for every curve of bounded genus, and the folder that it fills."""
