//! The page that opens this game to others.

use std::net::{Ipv4Addr, SocketAddr};

use bevy_egui::egui::{Button, DragValue, RichText, TextEdit, Ui};

use super::form;
use crate::{
    client::{
        company::{Company, Invitation, Link, Meet},
        language::tr,
        profile::Profile,
        ui::theme,
    },
    net::DEFAULT_PORT,
};

pub(super) struct HostPage {
    is_on_the_network: bool,
    is_open: bool,
    port: u16,
    password: String,
}

impl Default for HostPage {
    fn default() -> Self {
        Self { is_on_the_network: false, is_open: false, port: DEFAULT_PORT, password: String::new() }
    }
}

impl HostPage {
    pub fn show(&mut self, ui: &mut Ui, company: &Company, profile: &mut Profile) -> Option<Meet> {
        theme::heading(ui, "Host");
        if let Link::Hosting(address) = company.link {
            show_address(ui, address);
            return theme::button(ui, "Stop hosting").then_some(Meet::StopHosting);
        }
        ui.horizontal_wrapped(|ui| {
            ui.label(tr("Who can join"));
            ui.radio_value(&mut self.is_on_the_network, false, tr("Only this machine"));
            ui.radio_value(&mut self.is_on_the_network, true, tr("The network"));
        });
        form::row(ui, "Port", |ui| ui.add(DragValue::new(&mut self.port).range(1..=u16::MAX)));
        form::text(ui, "Password", TextEdit::singleline(&mut self.password).password(true));
        if self.is_on_the_network && self.password.is_empty() {
            ui.checkbox(&mut self.is_open, tr("Anyone may join, with no password"));
        }
        form::colour_row(ui, &mut profile.shirt);
        if let Some(cause) = &company.host_error {
            ui.colored_label(theme::RED, tr(cause.to_string()));
        }
        let invitation = self.invitation();
        let start = ui.horizontal_wrapped(|ui| {
            let start = ui.add_enabled(invitation.is_some(), Button::new(tr("Start hosting")));
            if invitation.is_none() {
                ui.weak(tr("Choose a password, or let anyone join."));
            }
            start
        });
        invitation.filter(|_| start.inner.clicked()).map(Meet::Host)
    }

    /// None while it would let the whole network in without the player having said so.
    fn invitation(&self) -> Option<Invitation> {
        let password = form::given(&self.password);
        let is_unguarded = self.is_on_the_network && password.is_none();
        if is_unguarded && !self.is_open {
            return None;
        }
        let ip = if self.is_on_the_network { Ipv4Addr::UNSPECIFIED } else { Ipv4Addr::LOCALHOST };
        Some(Invitation { address: (ip, self.port).into(), password, is_open: is_unguarded })
    }
}

fn show_address(ui: &mut Ui, address: SocketAddr) {
    if address.ip().is_unspecified() {
        ui.label(tr(format!("This machine's address was not found. Friends join it at port {}.", address.port())));
        return;
    }
    let is_local = address.ip().is_loopback();
    ui.label(tr(if is_local { "Another window on this machine can join:" } else { "Tell your friends to join:" }));
    ui.horizontal(|ui| {
        ui.label(RichText::new(address.to_string()).heading());
        if theme::button(ui, "Copy") {
            ui.ctx().copy_text(address.to_string());
        }
    });
    if !is_local {
        ui.weak(tr(format!("From outside your network, your router must forward UDP port {}.", address.port())));
    }
}
