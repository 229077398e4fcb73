"""Works out from the ledger what is due, and says so on the bus."""
