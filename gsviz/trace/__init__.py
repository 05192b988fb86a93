"""What an algorithm did, as typed and serialisable steps."""
