"""Re-marking stored answers: `preparing` works out what would happen, and `switching` makes it so."""
