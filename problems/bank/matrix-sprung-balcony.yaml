title: A balcony on a springy edge beam
topic: stiffness method
difficulty: medium
kind: beam
method: stiffness
units: kN, m
text: The tip of a balcony beam rests on an edge beam that gives like a spring. Add the spring to the stiffness matrix, and find the joint loads and the force in the spring.
vary: {L: 3 to 5 by 0.5, w: 12 to 24 by 3, k: 1000 to 3000 by 500, rigidity: [8000, 12000, 16000]}
joints: {A: 0, B: L}
sections: {all: {EI: rigidity}}
supports: {A: fixed, B: {type: spring, k: k}}
loads: [{along: AB, down: w}]
ask: {K: {find: stiffness matrix, points: 2}, Q: joint load vector, By: reaction B y}
