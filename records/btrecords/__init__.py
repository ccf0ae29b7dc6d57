"""The JSON layer that the computation and the site share: formats, files and drawings. Not public API."""
