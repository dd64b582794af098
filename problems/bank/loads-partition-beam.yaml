title: Floor beam under a masonry partition
topic: design loads
difficulty: easy
kind: floor
units: kN, m
text: A masonry partition is to be built along one beam of a plant-room floor. Find the dead load that the beam must carry.
vary: {s: 1.5 to 2.4 by 0.3, L: 5 to 7 by 0.5, t: 75 mm to 150 mm by 25 mm, h: 2.4 to 3.3 by 0.3, block: [lightweight masonry, normal masonry]}
girders: 4*s
beams: {span: L, spacing: s}
dead: [t of stone concrete fill, suspended lath and plaster]
walls: [{on: B3, height: h, dead: 200 mm of block}]
ask:
  p: dead load
  w: dead load on B3
  R: dead reaction of B3
