//! Holds a scene to the limits, and to the names that the content defines.

use std::collections::BTreeSet;

use super::{Cue, DummyEntry, PLAYER_NAME, SLOTS, Scene};
use crate::data::{
    content::Content,
    item_stack::ItemStack,
    limits,
    text::{Place, Problems, words},
};

impl Scene {
    pub(super) fn check(&self, content: &Content, place: Place, problems: &mut Problems) {
        place.field("seconds").limit(problems, [self.seconds], limits::SECONDS);
        place.field("hour").limit(problems, [self.hour], 0.0..=24.0);
        self.settings.check(place.field("settings"), problems);
        self.check_player(content, place.field("player"), problems);
        self.check_blocks(content, place, problems);
        self.check_cast(place, problems);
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
            challenge.check(self, content, place.field("challenge"), problems);
        }
    }

    fn check_player(&self, content: &Content, place: Place, problems: &mut Problems) {
        place.field("at").limit(problems, self.player.at.to_array(), limits::COORDINATE);
        Cue::Look(self.player.look).check(content, place.field("look"), problems);
        let slots = place.field("inventory");
        slots.limit_count(problems, self.player.inventory.len(), SLOTS);
        for (index, text) in self.player.inventory.iter().enumerate() {
            let stack = ItemStack::parse_slot(text);
            let item = stack.and_then(|stack| stack.map(|stack| content.item(&stack.name)).transpose());
            slots.index(index).require(problems, item);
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

    fn check_cast(&self, place: Place, problems: &mut Problems) {
        let (dummies, props) = (place.field("dummies"), place.field("props"));
        dummies.limit_count(problems, self.dummies.len(), limits::DUMMIES);
        props.limit_count(problems, self.props.len(), limits::PROPS);
        let mut taken = BTreeSet::from([PLAYER_NAME]);
        let mut claim = |name| match words::trim(name) {
            "" => Err("a name cannot be empty".to_owned()),
            _ if taken.insert(name) => Ok(()),
            _ => Err(format!("something else is already called `{name}`")),
        };
        for (index, dummy) in self.dummies.iter().enumerate() {
            let place = dummies.index(index);
            place.field("name").require(problems, claim(&*dummy.name));
            dummy.check(place, problems);
        }
        for (index, prop) in self.props.iter().enumerate() {
            props.index(index).field("name").require(problems, claim(&*prop.name));
            prop.check(props.index(index), problems);
        }
    }
}

impl DummyEntry {
    pub(super) fn check(&self, place: Place, problems: &mut Problems) {
        place.field("at").limit(problems, self.at.to_array(), limits::COORDINATE);
        place.field("yaw").limit(problems, [self.yaw], limits::DEGREES);
        place.field("armour").limit(problems, self.armour.iter().flatten().map(|(_, &it)| it), 0.0..=10_000.0);
    }
}
