//! What every client is told alike: definitions, rules, and what the workshop shows of props that are away.

use bevy::{ecs::change_detection::Tick as ChangeTick, prelude::*};
use bevy_replicon::bytes::Bytes;

use crate::{
    data::{
        content::Content,
        scene::Scene,
        settings::{SettingChanges, Settings},
        text::to_ron_line,
    },
    net::wire::{Down, Packed, replicas::spell_pattern},
    view::{Backstage, ChallengeStatus, Rigging, Signs, Staging, Terrain},
};

const MOST_ABSENT: usize = 256;
const MOST_UPCOMING: usize = 24;

/// The frames that a newcomer gets, in the order in which it needs them.
#[derive(Default)]
pub(super) struct Bulletin {
    frames: [Bytes; 8],
    /// When the content last changed, and how many kinds of block there were.
    content: Option<(ChangeTick, usize)>,
    absent: Vec<usize>,
    /// When the joints last changed.
    rigging: Option<ChangeTick>,
}

impl Bulletin {
    pub fn frames(&self) -> impl Iterator<Item = Bytes> {
        self.frames.iter().filter(|frame| !frame.is_empty()).cloned()
    }

    /// Returns the frames that have changed. What may change all the time is looked at only if `is_thorough`.
    pub fn revise(&mut self, game: &World, is_thorough: bool) -> Vec<Bytes> {
        let (content, terrain) = (game.resource_ref::<Content>(), game.resource::<Terrain>());
        let edition = Some((content.last_changed(), terrain.blocks.all().len()));
        let is_new_content = std::mem::replace(&mut self.content, edition) != edition;
        // Placeholders for unknown blocks are added to the terrain's list only.
        let content = is_new_content.then(|| Content { blocks: terrain.blocks.clone(), ..Content::clone(&content) });
        let backstage = Some(game.resource::<Backstage>()).filter(|_| is_thorough);
        let rigging = game.resource_ref::<Rigging>();
        let is_new_rigging = self.rigging.replace(rigging.last_changed()) != Some(rigging.last_changed());
        let messages = [
            content.map(|content| Down::Content(content.pack())),
            self.frames[1].is_empty().then(|| ground(game)),
            is_thorough.then(|| Down::Rules(Packed::of(&rules(game.resource())))),
            backstage.and_then(|backstage| self.absent(backstage)),
            backstage.map(|it| Down::Upcoming(it.upcoming.iter().take(MOST_UPCOMING).cloned().collect())),
            game.get_resource::<ChallengeStatus>().filter(|_| is_thorough).map(|it| Down::Challenge(Packed::of(it))),
            Some(Down::Staging(Packed::of(game.resource::<Staging>()))),
            is_new_rigging.then(|| Down::Joints(Packed::of(&rigging.0))),
        ];
        let mut changed = Vec::new();
        for (known, message) in self.frames.iter_mut().zip(messages) {
            if let Some(frame) = message.map(|message| Bytes::from(message.frame())).filter(|frame| frame != known) {
                *known = frame.clone();
                changed.push(frame);
            }
        }
        changed
    }

    fn absent(&mut self, backstage: &Backstage) -> Option<Down> {
        let patterns = || backstage.absent.values().take(MOST_ABSENT);
        let identities: Vec<_> = patterns().map(|pattern| std::sync::Arc::as_ptr(pattern).addr()).collect();
        let is_new = std::mem::replace(&mut self.absent, identities) != self.absent;
        is_new.then(|| Down::Absent(Packed::of(&patterns().map(|it| spell_pattern(it)).collect::<Vec<_>>())))
    }
}

fn rules(settings: &Settings) -> SettingChanges {
    SettingChanges::between(&Settings::default(), settings).only(true)
}

fn ground(game: &World) -> Down {
    let (terrain, signs) = (game.resource::<Terrain>(), game.resource::<Signs>().0.clone());
    let scene = Scene { terrain: terrain.landscape, fill: terrain.fills.to_vec(), signs, ..default() };
    Down::Ground(Packed::of(&to_ron_line(&scene)))
}
