"""How Kingpost runs: settings, routes, the Celery app and the `kingpost` command."""
