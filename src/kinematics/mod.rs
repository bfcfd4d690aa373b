//! From URDF chains to systems.
