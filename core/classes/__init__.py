"""From segments to a map: describing, classifying and clustering them."""
