//! Tells the routing of input what the panels are ready for.

use bevy::prelude::*;

use super::context::PanelContext;
use crate::client::screen::{Claim, LaidOut, Screen};

pub(super) fn begin_pass(screen: Res<Screen>, mut laid_out: ResMut<LaidOut>, mut claim: ResMut<Claim>) {
    laid_out.count(*screen);
    *claim = Claim::Nothing;
}

pub(super) fn claim_for_text(mut panel: PanelContext) {
    if panel.ctx().text_edit_focused() && *panel.claim == Claim::Nothing {
        *panel.claim = Claim::Typing;
    }
}
