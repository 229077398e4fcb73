"""Reading published prices: sheets, history, explanations, quotes, and the state of each tariff."""
