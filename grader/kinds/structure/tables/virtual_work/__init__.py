"""The table of virtual work: a row for each bar of a truss, or for each stretch of a beam or a frame."""
