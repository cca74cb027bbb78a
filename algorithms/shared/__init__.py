"""Parameter groups, inputs, outputs and styles that the algorithms share."""
