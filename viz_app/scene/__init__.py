"""What each step shows. The player and every export draw from a Scene and nothing else."""
