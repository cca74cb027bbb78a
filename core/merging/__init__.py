"""Joining neighbouring segments, step by step, into larger regions."""
