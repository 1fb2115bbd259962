//! Messages about files and saves, which the screen shows above everything else.

use std::collections::BTreeMap;

use bevy::prelude::*;

use crate::data::text::{Problems, Refused};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Notices>();
}

#[derive(Resource, Debug, Default)]
pub struct Notices {
    /// By what they are about. Each stays until that is mended or the player dismisses it.
    pub troubles: BTreeMap<String, String>,
    /// With the seconds for which it has been shown.
    pub news: Option<(String, f32)>,
}

impl Notices {
    /// Errors stay on the screen, and warnings pass.
    pub fn show(&mut self, subject: &str, problems: &Problems) {
        let text = problems.brief();
        self.note(subject, problems.has_errors().then(|| text.clone()));
        if !problems.has_errors() && !text.is_empty() {
            self.say(text);
        }
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.news = Some((text.into(), 0.0));
    }

    /// Runs a reader, and shows what it found wrong in place of what was wrong with that subject before.
    pub fn about<T>(&mut self, subject: &str, read: impl FnOnce(&mut Problems) -> Result<T, Refused>) -> Option<T> {
        let mut problems = Problems::default();
        let value = read(&mut problems).ok();
        self.show(subject, &problems);
        value
    }

    pub fn note(&mut self, subject: &str, trouble: Option<String>) {
        match trouble {
            Some(text) => self.troubles.insert(subject.to_owned(), text),
            None => self.troubles.remove(subject),
        };
    }

    /// Says that a file was written, or why not.
    pub fn wrote(&mut self, path: &std::path::Path, outcome: std::io::Result<()>) {
        if outcome.is_ok() {
            self.say(format!("Saved {}", path.display()));
        }
        self.note("writing", outcome.err().map(|error| format!("{}: {error}", path.display())));
    }
}
