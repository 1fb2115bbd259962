//! The chat: what the game has said, and the line that the player types.

use std::collections::VecDeque;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Key, RichText, TextEdit, text::CCursor, text::CCursorRange, vec2};

use super::{desk::Desk, theme};
use crate::{
    client::{language::tr, screen::Screen},
    data::{limits, palette, scene::Cue},
    sim::journal::{Event, Happened},
};

const KEPT: usize = 200;
const SECONDS_SHOWN: f64 = 7.0;
const WIDTH: f32 = 560.0;

#[derive(Default)]
pub(super) struct Chat {
    /// Each with the time at which it came.
    lines: VecDeque<(f64, String)>,
    typed: Option<String>,
    history: Vec<String>,
    /// How far back in the history the typed line is from.
    recalled: usize,
}

pub(super) fn show(mut desk: Desk, mut happened: MessageReader<Happened>, mut chat: Local<Chat>) {
    let (ctx, now) = (desk.ctx(), desk.time.elapsed_secs_f64());
    for happened in happened.read() {
        let text = match &happened.event {
            Event::Chat { channel: 0, text } => text.lines().map(tr).collect::<Vec<_>>().join("\n"),
            Event::Chat { channel, text } if *channel != palette::CHANNEL => format!("[{channel}] {text}"),
            Event::Say { text } => format!("> {text}"),
            Event::Log { prop, text } => format!("{prop}: {text}"),
            _ => continue,
        };
        chat.lines.pop_back_if(|(_, last)| *last == text);
        chat.lines.push_back((now, text));
        if chat.lines.len() > KEPT {
            chat.lines.pop_front();
        }
    }
    if let Screen::Chat(start) = *desk.screen {
        return type_a_line(&ctx, start, &mut chat, &mut desk);
    }
    chat.typed = None;
    let recent: Vec<_> = chat.lines.iter().rev().take(6).take_while(|(then, _)| now - then < SECONDS_SHOWN).collect();
    if !recent.is_empty() && !matches!(*desk.screen, Screen::Menu(_)) {
        let left = if *desk.screen == Screen::Workshop { super::workshop::WIDTH } else { 0.0 };
        theme::plate(&ctx, "said", Align2::LEFT_BOTTOM, vec2(left + 12.0, -160.0), |ui| {
            ui.set_max_width(WIDTH);
            recent.into_iter().rev().for_each(|(_, line)| _ = ui.add(egui::Label::new(line).wrap()));
        });
    }
}

fn type_a_line(ctx: &egui::Context, start: &str, chat: &mut Chat, desk: &mut Desk) {
    let step = ctx
        .input(|input| isize::from(input.key_pressed(Key::ArrowUp)) - isize::from(input.key_pressed(Key::ArrowDown)));
    let is_new = chat.typed.is_none() || step != 0;
    chat.recalled =
        if chat.typed.is_none() { 0 } else { chat.recalled.saturating_add_signed(step).min(chat.history.len()) };
    let recalled = chat.history.get(chat.history.len() - chat.recalled).map_or(start, String::as_str);
    let mut line = chat.typed.take().filter(|_| !is_new).unwrap_or_else(|| recalled.to_owned());
    egui::Area::new("chat".into()).anchor(Align2::LEFT_BOTTOM, vec2(12.0, -112.0)).show(ctx, |ui| {
        egui::Frame::new().fill(theme::DEEP.gamma_multiply(0.97)).corner_radius(6).inner_margin(8).show(ui, |ui| {
            ui.set_width(WIDTH);
            egui::ScrollArea::vertical().max_height(340.0).min_scrolled_height(340.0).stick_to_bottom(true).show(
                ui,
                |ui| {
                    chat.lines.iter().for_each(|(_, line)| _ = ui.label(line));
                },
            );
            let hint = RichText::new(tr("/help lists the commands, and NAME%throw1 throws a prop")).weak();
            let mut field = TextEdit::singleline(&mut line)
                .hint_text(hint)
                .desired_width(WIDTH)
                .char_limit(limits::CHAT_BYTES / 4)
                .show(ui);
            field.response.request_focus();
            if is_new {
                field.state.cursor.set_char_range(Some(CCursorRange::one(CCursor::new(line.chars().count()))));
                field.state.store(ctx, field.response.id);
            }
        });
    });
    desk.claimed.0 = true;
    let [sends, leaves] = [Key::Enter, Key::Escape].map(|key| ctx.input(|input| input.key_pressed(key)));
    if sends && !line.trim().is_empty() {
        chat.history.push(line.clone());
        desk.playing.give(Cue::Say(line.clone()));
    }
    if sends || leaves {
        *desk.screen = Screen::Play;
    }
    chat.typed = Some(line);
}
