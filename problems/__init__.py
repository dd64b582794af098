"""The problem bank: problems, their published versions, solved variants and background jobs."""
