//! What a server says of the client's own player, kept until it can be used.

use crate::{
    data::scene::{HOTBAR_SLOTS, SLOTS},
    net::wire::{Down, Malformed, OwnState, printable},
    view::{Event, Happened, Inventory, MOST_WAITING, ModHud, Sound, Spark},
};

/// No world has run for so many ticks, and sums with them cannot overflow.
const LAST_TICK: u64 = 1 << 40;
const MOST_EVENTS: usize = 20_000;

#[derive(Default)]
pub(super) struct Inbox {
    pub is_in: bool,
    pub state: Option<OwnState>,
    /// With the last batch that it reflects.
    pub inventory: Option<(u32, Inventory)>,
    pub hud: Option<ModHud>,
    pub events: Vec<Happened>,
    pub sounds: Vec<Sound>,
    pub sparks: Vec<Spark>,
}

impl Inbox {
    pub fn put(&mut self, message: Down) -> Result<(), Malformed> {
        match message {
            Down::In => self.is_in = true,
            Down::Own(state) if state.now.0 > LAST_TICK || !(0.0..=24.0).contains(&state.hour) => {
                return Err(Malformed);
            }
            Down::Own(state) if self.state.as_ref().is_none_or(|newest| newest.now <= state.now) => {
                self.state = Some(state)
            }
            Down::Belongings { played, slots, selected } => {
                let slots: [_; SLOTS] = slots.try_into().map_err(|_| Malformed)?;
                self.inventory =
                    Some((played, Inventory { slots, selected: usize::from(selected).min(HOTBAR_SLOTS - 1) }));
            }
            Down::Hud(hud) => self.hud = hud.open().ok().or(self.hud.take()),
            // JSON spells a NaN as null, which is no reason to end a game.
            Down::Events(events) => {
                let room = MOST_EVENTS.saturating_sub(self.events.len());
                self.events.extend(events.open().into_iter().flatten().take(room).map(as_text));
            }
            Down::Effects(effects) => {
                let (sounds, sparks) = effects.open().unwrap_or_default();
                self.sounds.extend(sounds.into_iter().take(MOST_WAITING.saturating_sub(self.sounds.len())));
                self.sparks.extend(sparks.into_iter().take(MOST_WAITING.saturating_sub(self.sparks.len())));
            }
            _ => {}
        }
        Ok(())
    }
}

/// Only the game's own answers may have several lines.
fn as_text(mut happened: Happened) -> Happened {
    match &mut happened.event {
        Event::Chat { text, .. } => *text = text.split('\n').map(printable).collect::<Vec<_>>().join("\n"),
        Event::Say { text, by } => (*text, *by) = (printable(text), by.as_deref().map(|name| printable(name).into())),
        Event::Log { text, .. } | Event::Lost { reason: text } => *text = printable(text),
        Event::Join { name } | Event::Leave { name } => *name = printable(name).into(),
        _ => {}
    }
    happened
}
