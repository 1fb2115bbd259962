//! The list of challenges, the goals of the one that is being played, and how it ended.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Ui, vec2};

use super::{context::PanelContext, fit, menus, theme};
use crate::{
    client::{
        input::{Action, Bindings},
        language::tr,
        open::{FIRST_WORLD, Open},
        progress::{Best, Progress},
        screen::{Page, Screen},
    },
    data::{
        folders,
        scene::{Challenge, Goal, LoadedScene},
        text::Location,
    },
    opening::Script,
    view::{ChallengeStatus, Verdict},
};

/// Seconds for which the end is left to be enjoyed before the verdict covers it.
const PAUSE_BEFORE_VERDICT: f32 = 1.4;

type Listed = Vec<(Location, Challenge)>;

fn describe(goal: &Goal) -> String {
    let subject = goal.subject().unwrap_or("").trim_end_matches('*');
    match goal {
        Goal::Topple(_) => format!("Topple: {subject}"),
        Goal::Break(_) => format!("Break: {subject}"),
        Goal::Hit(_) => format!("Hit: {subject}"),
        Goal::Fell(_) => format!("Knock out: {subject}"),
        Goal::Catch(_) => format!("Catch: {subject}"),
        Goal::Bring { .. } => format!("Into the marked box: {subject}"),
        Goal::Bank { off, to, .. } => format!("Off {} into {to}", off.rsplit(':').next().unwrap_or(off)),
        Goal::Score(_) => "Points".to_owned(),
        Goal::Reach { .. } => "Reach the marked box".to_owned(),
    }
}

pub(super) fn show_goals(
    mut panel: PanelContext,
    status: Option<Res<ChallengeStatus>>,
    bindings: Res<Bindings>,
    mut decided_for: Local<f32>,
) {
    let Some(status) = status else { return };
    let was_early = *decided_for < PAUSE_BEFORE_VERDICT;
    *decided_for = if status.verdict.is_some() { *decided_for + panel.time.delta_secs() } else { 0.0 };
    if !panel.is_in_play() {
        return;
    }
    theme::plate(&panel.ctx(), "goals", Align2::LEFT_TOP, vec2(12.0, 12.0), |ui| {
        ui.set_width(300.0);
        theme::heading(ui, &status.challenge.title);
        ui.add(egui::Label::new(tr(&status.challenge.brief)).wrap());
        for (goal, done, all) in status.progress() {
            ui.colored_label(
                if done == all { theme::GREEN } else { theme::AMBER },
                format!("{}   {done} / {all}", tr(describe(goal))),
            );
        }
        ui.horizontal(|ui| {
            theme::stars(ui, status.challenge.stars_for(status.throws), 16.0);
            let most = status.challenge.most_throws.map(|most| format!(" / {most}")).unwrap_or_default();
            ui.label(tr(format!("Throws: {}{most}", status.throws)));
            ui.weak(tr(format!("{} retries", bindings.name(Action::Rebuild))));
        });
    });
    if was_early && *decided_for >= PAUSE_BEFORE_VERDICT {
        *panel.screen = Screen::Menu(Page::Verdict);
    }
}

pub(super) fn show(
    mut panel: PanelContext,
    status: Option<Res<ChallengeStatus>>,
    progress: Res<Progress>,
    mut listed: Local<Option<Listed>>,
) {
    let Screen::Menu(page @ (Page::Challenges | Page::Verdict)) = *panel.screen else { return *listed = None };
    let listed = listed.get_or_insert_with(|| read_all(&mut panel));
    theme::dialog(&panel.ctx(), &format!("{page:?}"), |ui| match page {
        Page::Verdict => verdict(ui, listed, status.as_deref(), &mut panel),
        _ => choose(ui, listed, &progress, &mut panel),
    });
}

fn read_all(panel: &mut PanelContext) -> Listed {
    let read = panel.notices.about("challenges", |problems| {
        let files = folders::list("challenges", "ron").into_iter();
        let scenes = files.filter_map(|file| LoadedScene::open(file, &panel.content, problems).ok());
        Ok(scenes.filter_map(|loaded| Some((loaded.location, loaded.scene.challenge?))).collect())
    });
    read.unwrap_or_default()
}

fn choose(ui: &mut Ui, listed: &Listed, progress: &Progress, panel: &mut PanelContext) {
    let bests = listed.iter().filter_map(|(file, _)| progress.best.get(&file.stem()));
    let won: u32 = bests.map(|best| u32::from(best.stars)).sum();
    fit::width(ui, 900.0);
    theme::heading(ui, "Challenges");
    ui.weak(tr(format!("{won} of {} stars", listed.len() * 3)));
    let list = fit::up_to(fit::list_height(ui, 520.0)).auto_shrink([false, true]);
    fit::scroll(ui, list, |ui| {
        for (file, challenge) in listed {
            ui.separator();
            if offer(ui, challenge, progress.best.get(&file.stem())) {
                panel.opens.write(Open::scene(Script::File(file.clone())));
            }
        }
    });
    menus::back(ui, panel);
}

/// True if it is chosen.
fn offer(ui: &mut Ui, challenge: &Challenge, best: Option<&Best>) -> bool {
    let row = ui.horizontal_top(|ui| {
        let button = ui.add_sized([200.0, 28.0], egui::Button::new(tr(&challenge.title)).wrap());
        theme::stars(ui, best.map_or(0, |best| best.stars), 18.0);
        ui.vertical(|ui| {
            ui.add(egui::Label::new(tr(&challenge.brief)).wrap());
            if let Some(best) = best {
                ui.weak(tr(format!("Best: {}", best.throws)));
            }
        });
        button.clicked()
    });
    row.inner
}

fn verdict(ui: &mut Ui, listed: &Listed, status: Option<&ChallengeStatus>, panel: &mut PanelContext) {
    let Some(status) = status else { return *panel.screen = Screen::Play };
    let file = panel.draft.loaded.location.clone();
    theme::menu_width(ui);
    ui.vertical_centered(|ui| {
        theme::heading(ui, &status.challenge.title);
        match status.verdict {
            Some(Verdict::Won { stars }) => theme::stars(ui, stars, 54.0),
            Some(Verdict::Lost(loss)) => {
                ui.colored_label(theme::RED, tr(loss.to_string()));
            }
            None => {}
        }
        ui.label(tr(format!("Throws: {}", status.throws)));
        ui.weak(tr(format!("Three stars: {} or fewer", status.challenge.stars.0)));
    });
    let next = listed.iter().map(|(own, _)| own).skip_while(|own| own.stem() != file.stem()).nth(1);
    let is_alone = !panel.company.is_shared();
    let has_solution = !status.challenge.solution.is_empty();
    let choices = [
        ("Try again", is_alone.then(|| Open::retry(&panel.draft.opening))),
        ("Next challenge", next.map(|next| Open::scene(Script::File(next.clone())))),
        ("Show me how", (is_alone && has_solution).then(|| Open::scene(Script::Solution(file)))),
        ("Back to the playground", Some(Open::world(FIRST_WORLD))),
    ];
    ui.horizontal_wrapped(|ui| {
        for (text, open) in choices.into_iter().filter_map(|(text, open)| Some((text, open?))) {
            if theme::wide_button(ui, text).clicked() {
                panel.opens.write(open);
            }
        }
    });
}
