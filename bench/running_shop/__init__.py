"""The program behind bench/running."""
