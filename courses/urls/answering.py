from django.urls import include, path

from courses.views import answering, practice

_of_problem = [
    path("reading/", answering.preview, name="answer-preview"),
    path("hint/", answering.hint, name="hint"),
    path("practice/", practice.start, name="practice"),
    path("practice/<slug:key>/", practice.attempt, name="practice-variant"),
    path("practice/<slug:key>/reading/", practice.preview, name="practice-preview"),
]

urlpatterns = [path("courses/<int:course_id>/problems/<int:item_id>/", include(_of_problem))]
