"""The one clustering engine: features and seeds in, connected labels out."""
