//! The Host and Join pages, worked as a player works them. What they ask for is only noted.

use bevy_egui::egui::accesskit::Role;
use egui_kittest::{
    Harness,
    kittest::{NodeT, Queryable},
};

use super::{host::HostPage, join::JoinPage};
use crate::{
    client::{
        company::{Attempt, Company, Invitation, Meet, Outcome},
        profile::Profile,
    },
    net::{DEFAULT_PORT, Denial, JoinError},
};

type Page = Harness<'static, (Profile, Option<Meet>)>;

fn host_page() -> Page {
    let mut page = HostPage::default();
    Harness::new_ui_state(
        move |ui, (profile, asked): &mut (Profile, Option<Meet>)| {
            *asked = page.show(ui, &Company::default(), profile).or(asked.take());
        },
        (Profile::default(), None),
    )
}

fn join_page(outcome: Option<Outcome>) -> Page {
    let recent = ["localhost:1", "localhost:2"].map(str::to_owned).to_vec();
    let profile = Profile { name: Some("Ada".to_owned()), shirt: None, recent };
    let attempt = outcome.map(|outcome| Attempt { address: "localhost:3".to_owned(), name: "Bob".into(), outcome });
    let mut page = JoinPage::new(attempt.as_ref(), &profile);
    Harness::new_ui_state(
        move |ui, (profile, asked): &mut (Profile, Option<Meet>)| {
            *asked = page.show(ui, attempt.as_ref(), profile).or(asked.take());
        },
        (profile, None),
    )
}

fn click(page: &mut Page, label: &str) {
    page.get_by_label(label).click();
    page.run();
}

fn type_into(page: &mut Page, role: Role, label: &str, text: &str) {
    page.get_by_role_and_label(role, label).focus();
    page.get_by_role_and_label(role, label).type_text(text);
    page.run();
}

fn start_hosting(page: &mut Page) -> Invitation {
    click(page, "Start hosting");
    let Some(Meet::Host(invitation)) = page.state_mut().1.take() else { panic!("it did not ask to host") };
    invitation
}

#[test]
fn hosting_is_for_this_machine_unless_the_player_says_otherwise() {
    let address = ([127, 0, 0, 1], DEFAULT_PORT).into();
    assert_eq!(start_hosting(&mut host_page()), Invitation { address, password: None, is_open: false });
}

#[test]
fn the_network_needs_a_password_or_leave_for_anyone() {
    let mut page = host_page();
    click(&mut page, "The network");
    assert!(page.get_by_label("Start hosting").accesskit_node().is_disabled());
    click(&mut page, "Anyone may join, with no password");
    let address = ([0, 0, 0, 0], DEFAULT_PORT).into();
    assert_eq!(start_hosting(&mut page), Invitation { address, password: None, is_open: true });
    type_into(&mut page, Role::PasswordInput, "Password", "sesame");
    assert_eq!(start_hosting(&mut page), Invitation { address, password: Some("sesame".to_owned()), is_open: false });
}

#[test]
fn a_recent_server_is_joined_with_the_remembered_name_and_a_chosen_colour() {
    let mut page = join_page(None);
    for label in ["localhost:2", "Yellow", "Connect"] {
        click(&mut page, label);
    }
    let (profile, Some(Meet::Join(joining))) = page.state() else { panic!("it did not ask to join") };
    assert_eq!((&*joining.address, &*joining.name, profile.shirt), ("localhost:2", "Ada", Some(3)));
}

#[test]
fn a_name_that_no_server_takes_is_not_sent() {
    let mut page = join_page(None);
    type_into(&mut page, Role::TextInput, "Name", "%");
    assert!(page.get_by_label("Connect").accesskit_node().is_disabled());
}

#[test]
fn an_admins_code_is_asked_for_only_when_the_server_wants_it() {
    assert!(join_page(None).query_by_role_and_label(Role::TextInput, "Admin's code").is_none());
    let mut page = join_page(Some(Outcome::Failed(JoinError::Denied(Denial::NeedsAdminCode))));
    type_into(&mut page, Role::TextInput, "Admin's code", "1234");
    click(&mut page, "Connect");
    let (_, Some(Meet::Join(joining))) = page.state() else { panic!("it did not ask to join") };
    assert_eq!((&*joining.name, joining.admin_code.as_deref()), ("Bob", Some("1234")));
}

#[test]
fn connecting_can_be_cancelled() {
    let mut page = join_page(Some(Outcome::Connecting));
    click(&mut page, "Cancel");
    assert!(matches!(page.state().1, Some(Meet::CancelJoining)));
}
