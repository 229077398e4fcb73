"""Tables of contracts. One file and one row make an ordinary definition; the tariffs form a family."""
