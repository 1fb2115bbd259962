//! Gathers what a game starts from: the content, the scene, the saved world and the layers of settings.

use crate::{
    data::{
        content::Content,
        scene::LoadedScene,
        settings::{SettingChanges, Settings},
        text::{Location, Problem, Problems, Refused},
    },
    stage::{Game, Production, save::Opened},
};

/// What stays the same from one game to the next.
#[derive(Debug, Clone, Default)]
pub struct Sources {
    /// The player's own settings, which a scene overrides.
    pub saved: SettingChanges,
    /// From the command line, in the order in which they override all others.
    pub overrides: Vec<SettingChanges>,
}

#[derive(Debug, Clone)]
pub enum Script {
    File(Location),
    /// A challenge that plays its own solution.
    Solution(Location),
    Draft(Box<LoadedScene>),
}

#[derive(Debug, Clone)]
pub struct Opening {
    pub script: Script,
    /// The saved world to play in. If there is none of this name, it is made from the scene.
    pub world: Option<String>,
}

impl Sources {
    pub fn open(&self, opening: &Opening, problems: &mut Problems) -> Result<(Game, LoadedScene), Refused> {
        let content = Content::configured(problems)?;
        let mut scene = match &opening.script {
            Script::File(file) | Script::Solution(file) => LoadedScene::open(file.clone(), &content, problems)?,
            Script::Draft(scene) => (**scene).clone(),
        };
        if matches!(opening.script, Script::Solution(_)) && !scene.scene.take_solution() {
            return Err(problems.error(|| Problem::new(&scene.location, "it is not a challenge with a solution")));
        }
        let mut refuse = |cause| problems.error(|| Problem::general(cause));
        let world = opening.world.as_deref().map(Opened::open).transpose().map_err(&mut refuse)?;
        // A challenge is the same for everyone.
        let saved = if scene.scene.challenge.is_some() { self.saved.clone().only(false) } else { self.saved.clone() };
        let layers = [Some(&saved), world.as_ref().and_then(Opened::settings), Some(&scene.scene.settings)];
        let mut settings = Settings::default();
        layers.into_iter().flatten().chain(&self.overrides).for_each(|changes| changes.apply(&mut settings));
        let game = Game::new(Production { content, settings, scene: scene.clone(), world }).map_err(refuse)?;
        Ok((game, scene))
    }
}
