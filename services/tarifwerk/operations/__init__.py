"""What an operator sees and does: the status, restores, replays, consumer groups and dead letters."""
