"""What people decide about a sheet: approving, rejecting and waiving."""
