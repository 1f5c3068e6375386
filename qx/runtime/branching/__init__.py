"""Running shots in groups that share a processor and a state for as long as their histories agree.

`steps.advance` moves a group on, and says what it needs next. `vector_loop` sees to that in
compiled code for a small state, and `tree` does through the State interface for any other.
"""
