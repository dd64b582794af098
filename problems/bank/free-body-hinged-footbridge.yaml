title: Footbridge taken apart at its hinge
topic: free bodies
difficulty: medium
kind: beam
units: kN, m
text: The span BC of a footbridge rests on the tip of the cantilever AB. Take them apart at the hinge and draw both free bodies, with the same names for the forces that they share. Then find the reactions.
vary: {a: 3 to 5 by 1, b: 6 to 9 by 1, w: 4 to 9 by 1, P: 12 to 30 by 6}
joints: {A: 0, B: a, C: a + b}
hinges: [B]
supports: {A: fixed, C: roller}
loads: [{along: AB, at: 2, down: P}, {along: BC, down: w}]
ask:
  span: free body of member BC
  cantilever: free body of member AB
  Cy: reaction C y
  MA: reaction A moment
