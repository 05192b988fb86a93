"""Oracles for the min-ratio vertex cut, which `graph-cut` recurses on."""
