"""From superpixels to objects and ranked outlines, by one region hierarchy."""
