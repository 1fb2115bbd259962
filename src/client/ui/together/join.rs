//! The page that joins a server.

use bevy_egui::egui::{Button, Key, TextEdit, Ui};

use super::form;
use crate::{
    client::{
        company::{Attempt, Meet, Outcome},
        language::tr,
        profile::Profile,
        ui::theme,
    },
    net::{Denial, JoinError, Joining, check_name, forget_server},
};

pub(super) struct JoinPage {
    address: String,
    name: String,
    password: String,
    /// Its field appears once a server has asked for it.
    admin_code: Option<String>,
}

impl JoinPage {
    /// It starts with what was tried last.
    pub fn new(attempt: Option<&Attempt>, profile: &Profile) -> Self {
        let address = attempt.map(|attempt| &attempt.address).or(profile.recent.first());
        Self {
            address: address.map_or("localhost", String::as_str).to_owned(),
            name: attempt.map_or_else(|| profile.usual_name(), |attempt| attempt.name.to_string()),
            password: String::new(),
            admin_code: None,
        }
    }

    pub fn show(&mut self, ui: &mut Ui, attempt: Option<&Attempt>, profile: &mut Profile) -> Option<Meet> {
        theme::heading(ui, "Join");
        if let Some(Attempt { address, outcome, .. }) = attempt {
            match outcome {
                Outcome::Connecting => return wait(ui, &format!("Connecting to {address}…")),
                Outcome::Loading => return wait(ui, "Loading the world…"),
                Outcome::Failed(cause @ JoinError::CertificateChanged { .. }) => return self.warn(ui, address, cause),
                Outcome::Failed(cause) => self.explain(ui, "You could not join.", cause),
                Outcome::Dropped(cause) => self.explain(ui, "The connection to the server has ended.", cause),
            }
        }
        let is_entered = self.fields(ui, profile);
        let bad_name = check_name(self.name.trim()).err();
        if let Some(cause) = &bad_name {
            ui.colored_label(theme::RED, tr(cause.to_string()));
        }
        let is_ready = bad_name.is_none() && !self.address.trim().is_empty();
        let is_clicked = ui.add_enabled(is_ready, Button::new(tr("Connect"))).clicked();
        if is_clicked || (is_entered && is_ready) {
            profile.name = Some(self.name.trim().to_owned());
            return Some(Meet::Join(self.joining()));
        }
        None
    }

    fn explain(&mut self, ui: &mut Ui, summary: &str, cause: &JoinError) {
        ui.colored_label(theme::RED, format!("{} {}", tr(summary), tr(cause.to_string())));
        if matches!(cause, JoinError::Denied(Denial::NeedsAdminCode)) {
            self.admin_code.get_or_insert_default();
        }
    }

    fn warn(&mut self, ui: &mut Ui, address: &str, cause: &JoinError) -> Option<Meet> {
        ui.colored_label(theme::RED, tr(cause.to_string()));
        ui.label(tr("Someone may be posing as this server, and would get your password. Ask its host first."));
        let answers = ui.horizontal(|ui| ["Cancel", "Trust the new certificate"].map(|text| theme::button(ui, text)));
        match answers.inner {
            [true, _] => Some(Meet::CancelJoining),
            [_, true] => {
                forget_server(address);
                address.clone_into(&mut self.address);
                Some(Meet::Join(self.joining()))
            }
            _ => None,
        }
    }

    /// True if Enter was pressed in one of them.
    fn fields(&mut self, ui: &mut Ui, profile: &mut Profile) -> bool {
        let mut is_left = form::text(ui, "Address", TextEdit::singleline(&mut self.address)).lost_focus();
        self.recent(ui, &profile.recent);
        is_left |= form::text(ui, "Name", TextEdit::singleline(&mut self.name)).lost_focus();
        is_left |= form::text(ui, "Password", TextEdit::singleline(&mut self.password).password(true)).lost_focus();
        if let Some(code) = &mut self.admin_code {
            is_left |= form::text(ui, "Admin's code", TextEdit::singleline(code)).lost_focus();
        }
        form::colour_row(ui, &mut profile.shirt);
        is_left && ui.input(|input| input.key_pressed(Key::Enter))
    }

    fn recent(&mut self, ui: &mut Ui, addresses: &[String]) {
        if addresses.is_empty() {
            return;
        }
        ui.horizontal_wrapped(|ui| {
            ui.weak(tr("Recent servers"));
            for address in addresses {
                if ui.selectable_label(*address == self.address, address).clicked() {
                    self.address.clone_from(address);
                }
            }
        });
    }

    fn joining(&self) -> Joining {
        Joining {
            address: self.address.trim().to_owned(),
            name: self.name.trim().into(),
            password: form::given(&self.password),
            admin_code: self.admin_code.as_deref().map(str::trim).and_then(form::given),
        }
    }
}

fn wait(ui: &mut Ui, text: &str) -> Option<Meet> {
    ui.label(tr(text));
    theme::button(ui, "Cancel").then_some(Meet::CancelJoining)
}
