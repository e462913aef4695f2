"""A small finite-element model and its Nastran deck, shared by the example generators."""
