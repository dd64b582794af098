from django.urls import path

from problems.views.load_tables import load_tables

urlpatterns = [path("load-tables/", load_tables, name="load-tables")]
