//! The chat: what the game has said, and the line that the player types.

use std::collections::VecDeque;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Key, RichText, TextEdit, text::CCursor, text::CCursorRange, vec2};

use super::{context::PanelContext, fit, theme};
use crate::{
    client::{
        language::tr,
        playing_as::PlayingAs,
        screen::{Claim, Screen},
    },
    data::{limits, palette, scene::Cue},
    view::{Event, Happened},
};

const KEPT: usize = 200;
const SECONDS_SHOWN: f64 = 7.0;
const WIDTH: f32 = 560.0;
/// The line is typed this far above the bottom of the screen, clear of the hotbar.
const ABOVE_THE_HOTBAR: f32 = 112.0;

#[derive(Default)]
pub(super) struct Chat {
    /// Each with the time at which it came.
    lines: VecDeque<(f64, String)>,
    typed: Option<String>,
    history: Vec<String>,
    /// How far back in the history the typed line is from.
    recalled: usize,
}

impl Chat {
    /// A line that repeats the last takes its place.
    fn add(&mut self, text: String, now: f64) {
        self.lines.pop_back_if(|(_, last)| *last == text);
        self.lines.push_back((now, text));
        if self.lines.len() > KEPT {
            self.lines.pop_front();
        }
    }
}

/// What this player reads of an event, if anything.
pub(super) fn line_for(event: &Event, reader: &PlayingAs) -> Option<String> {
    match event {
        Event::Chat { to, .. } if reader.is_someone_else(to.as_ref()) => None,
        Event::Chat { channel: 0, text, .. } => Some(text.lines().map(tr).collect::<Vec<_>>().join("\n")),
        Event::Chat { channel, text, .. } if *channel != palette::CHANNEL => Some(format!("[{channel}] {text}")),
        Event::Say { text, by: Some(speaker) } if *speaker != reader.0 => Some(format!("<{speaker}> {text}")),
        Event::Say { text, .. } => Some(format!("> {text}")),
        Event::Join { name } => Some(tr(format!("{name} has joined."))),
        Event::Leave { name } => Some(tr(format!("{name} has left."))),
        Event::Log { prop, text } => Some(format!("{prop}: {text}")),
        _ => None,
    }
}

pub(super) fn show(mut panel: PanelContext, mut happened: MessageReader<Happened>, mut chat: Local<Chat>) {
    let ctx = panel.ctx();
    let now = panel.time.elapsed_secs_f64();
    for line in happened.read().filter_map(|happened| line_for(&happened.event, &panel.player)) {
        chat.add(line, now);
    }
    if let Screen::Chat(start) = *panel.screen {
        return type_a_line(&ctx, start, &mut chat, &mut panel);
    }
    chat.typed = None;
    let recent: Vec<_> = chat.lines.iter().rev().take(6).take_while(|(then, _)| now - then < SECONDS_SHOWN).collect();
    if !recent.is_empty() && !matches!(*panel.screen, Screen::Menu(_)) {
        let left = if *panel.screen == Screen::Workshop { theme::WORKSHOP_WIDTH } else { 0.0 };
        theme::plate(&ctx, "said", Align2::LEFT_BOTTOM, vec2(left + 12.0, -160.0), |ui| {
            ui.set_max_width(WIDTH.min(fit::room(&ctx).x - left).max(100.0));
            for (_, line) in recent.into_iter().rev() {
                ui.add(egui::Label::new(line).wrap());
            }
        });
    }
}

fn type_a_line(ctx: &egui::Context, start: &str, chat: &mut Chat, panel: &mut PanelContext) {
    let step = ctx
        .input(|input| isize::from(input.key_pressed(Key::ArrowUp)) - isize::from(input.key_pressed(Key::ArrowDown)));
    let is_new = chat.typed.is_none() || step != 0;
    chat.recalled =
        if chat.typed.is_none() { 0 } else { chat.recalled.saturating_add_signed(step).min(chat.history.len()) };
    let recalled = chat.history.get(chat.history.len() - chat.recalled).map_or(start, String::as_str);
    let mut line = chat.typed.take().filter(|_| !is_new).unwrap_or_else(|| recalled.to_owned());
    let [sends, leaves] = [Key::Enter, Key::Escape].map(|key| ctx.input(|input| input.key_pressed(key)));
    let stays = !sends && !leaves;
    egui::Area::new("chat".into()).anchor(Align2::LEFT_BOTTOM, vec2(12.0, -ABOVE_THE_HOTBAR)).show(ctx, |ui| {
        egui::Frame::new().fill(theme::DEEP.gamma_multiply(0.97)).corner_radius(6).inner_margin(8).show(ui, |ui| {
            ui.set_width(WIDTH);
            let log = fit::up_to((fit::room(ctx).y - ABOVE_THE_HOTBAR - 8.0).clamp(24.0, 340.0));
            log.stick_to_bottom(true).show(ui, |ui| {
                for (_, line) in &chat.lines {
                    ui.label(line);
                }
            });
            let hint = RichText::new(tr("/help lists the commands, and NAME%throw1 throws a prop")).weak();
            let mut field = TextEdit::singleline(&mut line)
                .id("typed line".into())
                .hint_text(hint)
                .desired_width(WIDTH)
                .char_limit(limits::CHAT_BYTES / 4)
                .show(ui);
            if stays && !ctx.memory(|memory| memory.has_focus(field.response.id)) {
                field.response.request_focus();
            }
            if is_new {
                field.state.cursor.set_char_range(Some(CCursorRange::one(CCursor::new(line.chars().count()))));
                field.state.store(ctx, field.response.id);
            }
        });
    });
    if stays {
        *panel.claim = Claim::Typing;
        chat.typed = Some(line);
        return;
    }
    if sends && !line.trim().is_empty() {
        chat.history.push(line.clone());
        panel.outbox.give(Cue::Say(line));
    }
    *panel.screen = Screen::Play;
}
