//! Saving a search, and going on from where it was saved.
