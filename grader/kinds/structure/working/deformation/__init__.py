"""Working that rests on how a structure deforms: compatibility and slope-deflection equations."""
