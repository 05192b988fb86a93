"""The arguments behind `bounds.lower_bound`. The amount of work in each depends only on size."""
