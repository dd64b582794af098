from django.urls import include, path

urlpatterns = [
    path("", include("problems.urls.bank")),
]
