from django.urls import path

from problems.views import bank

urlpatterns = [
    path("bank/", bank.bank, name="bank"),
    path("bank/new/", bank.edit, name="problem-new"),
    path("bank/<int:problem_id>/", bank.detail, name="bank-problem"),
    path("bank/<int:problem_id>/edit/", bank.edit, name="problem-edit"),
]
