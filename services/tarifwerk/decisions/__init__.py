"""What people decide about a sheet: approving, rejecting, waiving and releasing early."""
