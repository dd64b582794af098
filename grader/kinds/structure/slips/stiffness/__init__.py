"""Follow-through and slips in the direct stiffness method."""
