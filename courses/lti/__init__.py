"""LTI 1.3: sign-in, deep linking, roster sync and grade passback for a campus learning platform."""
