//! Takes up files as they are saved, and those that are dropped on the window.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::PathBuf,
    sync::Arc,
    time::{Duration, SystemTime},
};

use bevy::{ecs::system::SystemParam, prelude::*, time::common_conditions::on_real_timer};

use super::{
    Frame, Playing, Preferences,
    notices::Notices,
    screen::Screen,
    switching::{Open, redefinitions, resettings},
    ui::Selection,
};
use crate::{
    data::{
        Name,
        content::{Content, ContentFile},
        file_kind::FileKind,
        folders, limits,
        scene::Cue,
        settings::{SettingChanges, Settings},
        text::{Location, Problem, Problems, Refused, Source},
        thrower::Thrower,
    },
    mods::Report,
    opening::{Opening, Script},
    sim::prop::{Prop, Shelf},
};

pub(super) fn plugin(app: &mut App) {
    // Looking at a few dozen dates is cheap, and works with every editor and every kind of disk.
    let look = take_up_changes.run_if(on_real_timer(Duration::from_millis(300)));
    app.add_systems(Update, (look, take_up_drops).chain().in_set(Frame::Input));
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Watched {
    Scene,
    Thrower,
    Content,
    SavedSettings,
    NamedSettings,
}

/// What a file was like when it was last looked at.
type Stamp = (Location, Option<(Option<SystemTime>, u64)>);

#[derive(SystemParam)]
struct Reader<'w> {
    playing: ResMut<'w, Playing>,
    preferences: ResMut<'w, Preferences>,
    screen: ResMut<'w, Screen>,
    opens: MessageWriter<'w, Open>,
}

impl Reader<'_> {
    /// Each thrower file with the props that use it.
    fn throwers(&self) -> BTreeMap<Location, BTreeSet<Name>> {
        let mut users = BTreeMap::<_, BTreeSet<_>>::new();
        let mut note = |Prop { pattern, .. }: &Prop| {
            if let Some(file) = &pattern.entry.thrower {
                users.entry(self.playing.scene.location.sibling(file)).or_default().insert(pattern.entry.name.clone());
            }
        };
        self.playing.game.each::<&Prop>(&mut note);
        self.playing.game.resource::<Shelf>().props.values().for_each(|(prop, _)| note(prop));
        users
    }

    fn watched(&self) -> Vec<(Watched, Location)> {
        let content =
            folders::config().into_iter().flat_map(|folder| ContentFile::ALL.map(|file| folder.join(file.name())));
        let on_disk = content
            .map(|path| (Watched::Content, path))
            .chain([(Watched::SavedSettings, Preferences::file())])
            .chain(self.preferences.named_file.clone().map(|path| (Watched::NamedSettings, path)));
        let scene = Some((Watched::Scene, self.playing.scene.location.clone()))
            .filter(|_| self.playing.opening.world.is_none());
        let throwers = self.throwers().into_keys().map(|file| (Watched::Thrower, file));
        on_disk.map(|(kind, path)| (kind, Location::Disk(path))).chain(scene).chain(throwers).collect()
    }

    fn reread(&mut self, kind: &Watched, named: &Location, problems: &mut Problems) -> Result<(), Refused> {
        let file = folders::overriding(named.clone());
        let cues = match kind {
            Watched::Scene => {
                let at = (*self.screen == Screen::Workshop).then_some(0.0);
                self.opens.write(Open { opening: Opening { script: Script::File(file), world: None }, at });
                return Ok(());
            }
            Watched::Thrower => {
                let thrower =
                    Arc::new(Thrower::read(Source::read(file, limits::SMALL_FILE_BYTES, problems)?, problems)?);
                self.throwers()
                    .remove(named)
                    .into_iter()
                    .flatten()
                    .map(|name| Cue::Equip(name, thrower.clone()))
                    .collect()
            }
            Watched::Content => {
                let (now, new) = (self.playing.game.resource::<Content>(), Content::configured(problems)?);
                // What a mod has defined stays the mod's.
                let of_mods = &self.playing.game.resource::<Report>().0;
                let is_own = |name: &str| {
                    of_mods.iter().flat_map(|it| it.registered.values()).flatten().all(|other| other != name)
                };
                redefinitions(now, &new)
                    .into_iter()
                    .filter(|cue| matches!(cue, Cue::Bow(name, _) | Cue::Arrow(name, _) if is_own(name)))
                    .collect()
            }
            Watched::SavedSettings | Watched::NamedSettings => {
                let new = SettingChanges::open(file.path(), problems)?;
                let sources = &mut self.preferences.sources;
                let layer =
                    if *kind == Watched::SavedSettings { &mut sources.saved } else { &mut sources.overrides[0] };
                let [before, after] = [std::mem::replace(layer, new.clone()), new].map(|changes| {
                    let mut settings = Settings::default();
                    changes.apply(&mut settings);
                    settings
                });
                resettings(&before, &after)
            }
        };
        cues.into_iter().for_each(|cue| self.playing.edit(cue));
        Ok(())
    }

    fn take_drop(&mut self, path: PathBuf, selected: Option<&Name>, problems: &mut Problems) -> Result<(), Refused> {
        let file = Location::Disk(path);
        let source = Source::read(file.clone(), limits::SCENE_BYTES, problems)?;
        let mut refuse = |cause: &str| problems.error(|| Problem::new(&file, cause));
        let cues = match FileKind::of(&source).map_err(|cause| refuse(&cause))? {
            FileKind::Scene => return Ok(_ = self.opens.write(Open::scene(Script::File(file)))),
            FileKind::Thrower | FileKind::ThrowerCard => {
                *self.screen = Screen::Workshop;
                let prop =
                    selected.ok_or_else(|| refuse("click the prop that is to have this thrower, and drop it again"))?;
                vec![Cue::Equip(prop.clone(), Arc::new(Thrower::read(source, problems)?))]
            }
            FileKind::Settings => {
                let mut settings = self.playing.settings().clone();
                SettingChanges::read(source, problems)?.apply(&mut settings);
                resettings(self.playing.settings(), &settings)
            }
            FileKind::Content(kind @ (ContentFile::Bows | ContentFile::Arrows)) => {
                let files = [ContentFile::within(&folders::config()), vec![(kind, file)]].concat();
                redefinitions(self.playing.game.resource(), &Content::load(&files, problems)?)
            }
            FileKind::Content(_) => {
                return Err(refuse("put it in your config folder, and it is read with the next game"));
            }
            FileKind::PaletteCard => return Err(refuse("name it as a prop's `palette` in a scene")),
        };
        cues.into_iter().for_each(|cue| self.playing.edit(cue));
        Ok(())
    }
}

fn take_up_changes(
    mut reader: Reader,
    mut stamps: Local<BTreeMap<(Watched, Location), Stamp>>,
    mut notices: ResMut<Notices>,
) {
    let before = std::mem::take(&mut *stamps);
    for key in reader.watched() {
        let file = folders::overriding(key.1.clone());
        let on_disk = matches!(file, Location::Disk(_)).then(|| fs::metadata(file.path()).ok()).flatten();
        let stamp = (file, on_disk.map(|it| (it.modified().ok(), it.len())));
        if stamp.1.is_some() && before.get(&key).is_some_and(|old| *old != stamp) {
            notices.about(&key.1.path().display().to_string(), |problems| reader.reread(&key.0, &key.1, problems));
        }
        stamps.insert(key, stamp);
    }
}

fn take_up_drops(
    mut drops: MessageReader<FileDragAndDrop>,
    mut reader: Reader,
    selection: Res<Selection>,
    mut notices: ResMut<Notices>,
) {
    for drop in drops.read() {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = drop
            && notices
                .about("dropped", |problems| reader.take_drop(path_buf.clone(), selection.0.as_ref(), problems))
                .is_some()
        {
            notices.say(format!("Opened {}", path_buf.display()));
        }
    }
}
