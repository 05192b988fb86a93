"""One reader for each family of graph files. Each turns text into a Draft."""
