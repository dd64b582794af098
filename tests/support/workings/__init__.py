"""Workings written by a program, with statics of its own, to test the marker against."""
