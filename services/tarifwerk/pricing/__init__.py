"""What people ask of tariffs and decide about them. Commands, API and console all call this."""
