"""The Build view: the canvas, and the panels beside it."""
