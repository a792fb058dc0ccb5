"""What scripts/compare-builds runs."""
