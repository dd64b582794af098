"""What the tests share: real servers, processes and a browser."""
