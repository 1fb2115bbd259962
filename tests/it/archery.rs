//! archery
