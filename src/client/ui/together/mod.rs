//! The pages for playing together.

mod form;
mod host;
mod join;
mod pages;
mod roster;
#[cfg(test)]
mod tests;

pub(super) use pages::{Together, show};
