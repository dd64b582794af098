from django.urls import include, path

from courses.views.answering import practice, sending, working

_of_problem = [
    path("reading/", sending.preview, name="answer-preview"),
    path("hint/", sending.hint, name="hint"),
    path("working/", working.plain_button, name="working"),
    path("working/reading/", working.preview, name="working-preview"),
    path("practice/", practice.start, name="practice"),
    path("practice/<slug:key>/", practice.attempt, name="practice-variant"),
    path("practice/<slug:key>/reading/", practice.preview, name="practice-preview"),
    path("practice/<slug:key>/working/", practice.preview_working, name="practice-working-preview"),
]

urlpatterns = [path("courses/<int:course_id>/problems/<int:item_id>/", include(_of_problem))]
