"""What `make bench` measures. Times count only as ratios within one run."""
