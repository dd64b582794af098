import gc
import os
from importlib import import_module

from django.conf import settings
from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "deploy.settings")
application = get_wsgi_application()
# Now, so that the first visitor does not wait and forked processes share the memory.
import_module(settings.ROOT_URLCONF)
# A full collection would otherwise walk every module, which stalls all requests for a tenth of a second.
gc.collect()
gc.freeze()
gc.set_threshold(5_000)
