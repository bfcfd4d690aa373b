//! Many answers as one table.
