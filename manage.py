#!/usr/bin/env python
"""`python manage.py COMMAND` is `kingpost COMMAND`."""

import sys

from deploy.cli import main

if __name__ == "__main__":
    sys.exit(main())
