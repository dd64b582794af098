title: A hinge over the pier
topic: force method
difficulty: medium
kind: beam
method: force
units: kip, ft
text: A bridge girder is continuous over its pier, and traffic stands on the longer span. Take the moment over the pier as the redundant.
working: optional
in_terms_of: EI
vary: {a: 50 to 70 by 5, b: 40 to 50 by 5, g: 1.2 to 2 by 0.2, w: 0.6 to 1 by 0.2}
joints: {A: 0, B: a, C: a + b}
supports: {A: pin, B: roller, C: roller}
loads: [{along: AB, down: g + w}, {along: BC, down: g}]
redundants: [moment in AC at B]
ask: {kink: primary displacement 1, f: flexibility coefficient 1 1, MB: moment in AC at B, By: reaction B y}
