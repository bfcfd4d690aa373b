//! Many searches of one compiled system.
