"""What an operator sees and does: the status, replays, consumer groups and dead letters."""
