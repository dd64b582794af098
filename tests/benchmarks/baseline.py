"""The site's routes and the yardstick: a view that checks the login, writes one row and renders one line."""

from django.db import connection, models
from django.http import HttpResponse
from django.template import engines
from django.urls import path

from deploy import urls

LINE = engines["django"].from_string("<p>Saved as number {{ visit.pk }} for {{ user.name }}.</p>")


class Visit(models.Model):
    username = models.CharField(max_length=254)

    class Meta:
        app_label = "deploy"
        managed = False


def create_table():
    with connection.schema_editor() as editor:
        editor.create_model(Visit)


def count_visits():
    return Visit.objects.count()


def bare(request):
    visit = Visit.objects.create(username=request.user.username)
    return HttpResponse(LINE.render({"visit": visit}, request))


handler500 = urls.handler500
urlpatterns = [path("baseline/", bare), *urls.urlpatterns]
