from importlib import import_module

from django.apps import AppConfig


class CoursesConfig(AppConfig):
    name = "courses"

    def ready(self) -> None:
        # It listens for changes of score, which a command can make without ever loading a view.
        import_module("courses.lti.passback")
        import_module("courses.connections")
