//! Shows whichever of the pages is open, and passes on what it asks for.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::Ui;

use super::{form, host::HostPage, join::JoinPage, roster};
use crate::{
    client::{
        company::{Link, Meet},
        language::tr,
        profile::Profile,
        screen::{Page, Screen},
        ui::{context::PanelContext, fit, theme},
    },
    data::scene::Cue,
};

/// What the pages and the main menu need for playing together.
#[derive(SystemParam)]
pub(in crate::client::ui) struct Together<'w> {
    profile: ResMut<'w, Profile>,
    requests: MessageWriter<'w, Meet>,
}

impl Together<'_> {
    /// The main menu's.
    pub fn buttons(&mut self, ui: &mut Ui, panel: &mut PanelContext) {
        let pages: &[(&str, Page)] = match panel.company.link {
            Link::Alone => &[("Host", Page::Host), ("Join", Page::Join)],
            Link::Hosting(_) => &[("Host", Page::Host)],
            Link::Joined(_) => &[],
        };
        for &(text, page) in pages {
            if theme::wide_button(ui, text).clicked() {
                *panel.screen = Screen::Menu(page);
            }
        }
        if panel.company.is_guest() && theme::wide_button(ui, "Leave the server").clicked() {
            self.requests.write(Meet::Leave);
        }
    }

    /// The list of players, and the choice of colour.
    pub fn players(&mut self, ui: &mut Ui, panel: &mut PanelContext) {
        roster::show(ui, &panel.company.players, &panel.player);
        if let Some(shirt) = form::colours(ui, self.profile.shirt) {
            self.profile.shirt = Some(shirt);
            panel.outbox.give(Cue::Shirt(shirt));
        }
    }
}

#[derive(Default)]
pub(in crate::client::ui) struct Pages {
    host: HostPage,
    /// It lasts while its page is open, so that a password is not kept for another server.
    join: Option<JoinPage>,
}

pub(in crate::client::ui) fn show(mut panel: PanelContext, mut together: Together, mut pages: Local<Pages>) {
    pages.join.take_if(|_| *panel.screen != Screen::Menu(Page::Join));
    let Screen::Menu(page @ (Page::Host | Page::Join | Page::Players)) = *panel.screen else { return };
    theme::dialog(&panel.ctx(), &format!("{page:?}"), |ui| {
        fit::width(ui, form::PAGE_WIDTH);
        let request = match page {
            Page::Host => pages.host.show(ui, &panel.company, &mut together.profile),
            Page::Join => {
                let attempt = panel.company.attempt.as_ref();
                let join = pages.join.get_or_insert_with(|| JoinPage::new(attempt, &together.profile));
                join.show(ui, attempt, &mut together.profile)
            }
            _ => {
                theme::heading(ui, "Players");
                if !panel.company.is_shared() {
                    ui.weak(tr("Nobody else is here. The menu has Host and Join."));
                }
                together.players(ui, &mut panel);
                None
            }
        };
        together.requests.write_batch(request);
        ui.add_space(4.0);
        if theme::button(ui, "Back") {
            *panel.screen = if page == Page::Players { Screen::Play } else { Screen::Menu(Page::Pause) };
        }
    });
}
