"""The soak: fault after fault, while a family is repriced and corrected and three subscribers listen."""
