"""The Processing provider, its settings and its dependencies."""
