"""Land-cover patterns as class shares."""
