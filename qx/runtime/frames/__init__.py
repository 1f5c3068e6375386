"""Pauli frames: many shots of a Clifford circuit, each held as its difference from one reference.

The reference is a run without noise and without Pauli gates, in which every random outcome is 0.
A shot's state is the reference's state times a Pauli product, its frame. A measurement gives the
reference's outcome, flipped if the frame has an X or Y there. The frame gets a random Z wherever
that leaves the state as it is, which is what makes random outcomes differ from shot to shot.

As far as all shots run the same operations, `tape` records these once and `blocks` applies them to
many frames at a time. From there `shot_loop` runs each shot's own processor, and `references`
keeps a reference for each path that a shot takes.
"""
