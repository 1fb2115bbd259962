//! Puts mods after those that they depend on.

use thiserror::Error;

use super::discovery::{BUILT_IN, Found};

#[derive(Error, Debug)]
pub(super) enum BadDependency {
    #[error("it depends on the mod `{missing}`, which is not loaded")]
    Missing { mod_name: String, missing: String },
    #[error("its dependencies go round in a circle")]
    Circle { mod_name: String },
}

impl BadDependency {
    pub fn mod_name(&self) -> &str {
        let (Self::Missing { mod_name, .. } | Self::Circle { mod_name }) = self;
        mod_name
    }
}

pub(super) fn order(mut waiting: Vec<&Found>) -> Result<Vec<Found>, BadDependency> {
    for found in &waiting {
        let is_missing = |name: &&String| !BUILT_IN.contains(&name.as_str()) && !is_among(name, &waiting);
        if let Some(missing) = found.needs.iter().find(is_missing) {
            return Err(BadDependency::Missing { mod_name: found.name.clone(), missing: missing.clone() });
        }
    }
    let mut ordered = Vec::new();
    while let Some(first) = waiting.first() {
        let is_free = |it: &&Found| !it.needs.iter().chain(&it.follows).any(|name| is_among(name, &waiting));
        let Some(next) = waiting.iter().position(is_free) else {
            return Err(BadDependency::Circle { mod_name: first.name.clone() });
        };
        ordered.push(waiting.remove(next).clone());
    }
    Ok(ordered)
}

fn is_among(name: &str, mods: &[&Found]) -> bool {
    mods.iter().any(|found| found.name == name)
}
