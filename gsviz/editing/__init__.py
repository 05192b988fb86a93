"""Changes to an instance. Each gives a new one, or raises InputError and changes nothing."""
