//! Holds a scene to the limits, and to the names that the content defines.

use std::collections::BTreeSet;

use super::{cue::Cue, figures::PLAYER_NAME, model::Scene};
use crate::data::{
    content::Content,
    limits,
    text::{Place, Problems, Refused, Source, words},
};

#[derive(Debug, thiserror::Error)]
enum UnusableName<'a> {
    #[error("a name cannot be empty")]
    Empty,
    #[error("something else is already called `{0}`")]
    Taken(&'a str),
    #[error("`player` is always called that; list other players under `players`")]
    Renamed,
}

impl Scene {
    /// Reads and checks a scene without opening any file that it names.
    pub fn read_alone(mut source: Source, content: &Content, problems: &mut Problems) -> Result<Self, Refused> {
        let scene: Self = source.parse_ron(problems)?;
        problems.strictly(|problems| scene.check(content, source.root(), problems))?;
        Ok(scene)
    }

    pub(super) fn check(&self, content: &Content, place: Place, problems: &mut Problems) {
        place.field("seconds").limit(problems, [self.seconds], limits::SECONDS);
        place.field("hour").limit(problems, [self.hour], 0.0..=24.0);
        self.settings.check(place.field("settings"), problems);
        self.check_players(content, place, problems);
        self.check_blocks(content, place, problems);
        self.check_names(content, place, problems);
        self.check_joints(place.field("joints"), problems);
        Cue::check_list(&self.cues, content, place.field("cues"), problems);
        let signs = place.field("signs");
        signs.limit_count(problems, self.signs.len(), limits::SIGNS);
        for (index, sign) in self.signs.iter().enumerate() {
            signs.index(index).field("at").limit(problems, sign.at.to_array(), limits::COORDINATE);
            for text in sign.says.iter().chain([&sign.text]) {
                signs.index(index).limit_count(problems, text.len(), limits::CHAT_BYTES);
            }
        }
        if let Some(challenge) = &self.challenge {
            let names: Vec<_> = self.names().map(|name| &**name).collect();
            challenge.check(&names, content, place.field("challenge"), problems);
        }
    }

    fn check_players(&self, content: &Content, place: Place, problems: &mut Problems) {
        if !["", PLAYER_NAME].contains(&&*self.player.name) {
            place.field("player").field("name").error(problems, UnusableName::Renamed);
        }
        self.player.check(content, place.field("player"), problems);
        let players = place.field("players");
        players.limit_count(problems, self.players.len(), limits::PLAYERS);
        for (index, player) in self.players.iter().enumerate() {
            player.check(content, players.index(index), problems);
        }
    }

    fn check_blocks(&self, content: &Content, place: Place, problems: &mut Problems) {
        let (fills, mut filled) = (place.field("fill"), 0_u64);
        for (index, fill) in self.fill.iter().enumerate() {
            fills.index(index).field("block").require(problems, content.blocks.id(&fill.block));
            let cells = limits::cells(fill.from, fill.to);
            fills.index(index).require(problems, cells.map(|cells| filled = filled.saturating_add(cells)));
        }
        if filled > limits::FILLED_BLOCKS {
            fills.error(problems, format!("{filled} blocks are more than the limit of {}", limits::FILLED_BLOCKS));
        }
        for (index, area) in self.protect.iter().enumerate() {
            place.field("protect").index(index).require(problems, limits::cells(area.from, area.to));
        }
        for (index, schematic) in self.schematics.iter().enumerate() {
            place.field("schematics").index(index).require(problems, limits::cells(schematic.at, schematic.at));
        }
    }

    fn check_names(&self, content: &Content, place: Place, problems: &mut Problems) {
        let (dummies, props) = (place.field("dummies"), place.field("props"));
        dummies.limit_count(problems, self.dummies.len(), limits::DUMMIES);
        props.limit_count(problems, self.props.len(), limits::PROPS);
        let mut taken = BTreeSet::from([PLAYER_NAME]);
        let mut claim = |name| match words::trim(name) {
            "" => Err(UnusableName::Empty),
            _ if taken.insert(name) => Ok(()),
            _ => Err(UnusableName::Taken(name)),
        };
        for (index, player) in self.players.iter().enumerate() {
            place.field("players").index(index).field("name").require(problems, claim(&*player.name));
        }
        for (index, dummy) in self.dummies.iter().enumerate() {
            let place = dummies.index(index);
            place.field("name").require(problems, claim(&*dummy.name));
            dummy.check(place, problems);
        }
        for (index, prop) in self.props.iter().enumerate() {
            props.index(index).field("name").require(problems, claim(&*prop.name));
            prop.check(content, props.index(index), problems);
        }
        for (index, joint) in self.joints.iter().enumerate().filter(|(_, joint)| !joint.name.is_empty()) {
            place.field("joints").index(index).field("name").require(problems, claim(&*joint.name));
        }
    }

    fn check_joints(&self, place: Place, problems: &mut Problems) {
        place.limit_count(problems, self.joints.len(), limits::JOINTS);
        let props: BTreeSet<_> = self.props.iter().map(|prop| &*prop.name).collect();
        for (index, joint) in self.joints.iter().enumerate().take(limits::JOINTS) {
            let place = place.index(index);
            joint.check(place, problems);
            for (field, name) in ["a", "b"].into_iter().zip(joint.props()) {
                if !props.contains(&**name) {
                    // Finding the nearest name is slow, so one is enough.
                    return place.field(field).error(problems, words::unknown("prop", name, props.iter().copied()));
                }
            }
        }
    }
}
