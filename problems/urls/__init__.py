from django.urls import include, path

urlpatterns = [
    path("", include("problems.urls.bank")),
    path("", include("problems.urls.load_tables")),
]
