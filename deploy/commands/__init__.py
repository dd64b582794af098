"""The commands that run and look after a site. Each module has `main(argv) -> int`."""
