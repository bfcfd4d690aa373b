//! Pictures of answers.
