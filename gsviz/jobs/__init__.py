"""Work done in other processes, so that it can be cancelled and cannot freeze the page."""
