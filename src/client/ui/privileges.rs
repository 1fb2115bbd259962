//! Says why a guest cannot use a control.

use bevy_egui::egui::Ui;

use super::theme;
use crate::{
    client::{company::Company, language::tr},
    data::privilege::Privilege,
};

/// True if the player has it. Otherwise it says so.
pub(super) fn require(ui: &mut Ui, company: &Company, privilege: Privilege) -> bool {
    let is_granted = company.may(privilege);
    if !is_granted {
        let reason = format!("What is greyed out needs the privilege {}, which an admin can grant.", privilege.name());
        ui.colored_label(theme::AMBER, tr(reason));
    }
    is_granted
}
