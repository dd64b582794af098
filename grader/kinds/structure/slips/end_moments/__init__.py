"""Marking the displacement methods: other right answers, slips and follow-through."""
