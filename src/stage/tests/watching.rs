//! The view shows what is there, and changes nothing.

use bevy::prelude::*;
use rand::{SeedableRng, rngs::Xoshiro256PlusPlus};

use super::{game_of_text, lines, playground, random_cues};
use crate::{
    data::scene::Cue,
    sim::{item::Drops, names::Called, projectile::Projectile, prop::Prop},
    view::{
        DropView, FigureView, Inventory, LocalPlayer, Mirror, PlayerView, ProjectileView, PropMotion, PropView, Sound,
        Spark,
    },
};

fn client() -> World {
    let mut world = World::new();
    world.init_resource::<Messages<Sound>>();
    world.init_resource::<Messages<Spark>>();
    world
}

fn sorted(texts: impl Iterator<Item = String>) -> Vec<String> {
    let mut texts: Vec<_> = texts.collect();
    texts.sort();
    texts
}

fn assert_shows(client: &mut World, game: &mut World) {
    let mut props = game.query_filtered::<(&Called, &Transform), With<Prop>>();
    let mut seen = client.query::<(&PropView, &PropMotion)>();
    assert_eq!(
        sorted(seen.iter(client).map(|(view, motion)| format!("{} {:?}", view.name, motion.pose))),
        sorted(props.iter(game).map(|(name, pose)| format!("{} {pose:?}", name.0))),
    );
    assert_eq!(
        sorted(client.query::<&ProjectileView>().iter(client).map(|view| view.id.to_string())),
        sorted(game.query::<&Projectile>().iter(game).map(|projectile| projectile.id.to_string())),
    );
    assert_eq!(
        sorted(client.query::<&DropView>().iter(client).map(|view| format!("{} {}", view.item, view.pos))),
        sorted(game.resource::<Drops>().iter().map(|(_, drop)| format!("{} {}", drop.stack.name, drop.pos))),
    );
}

#[test]
fn a_watched_game_plays_as_an_unwatched_one_and_its_view_keeps_up() {
    let (mut watched, mut unwatched, mut client, mut mirror) =
        (playground(), playground(), client(), Mirror::default());
    unwatched.stop_recording();
    let mut chance = Xoshiro256PlusPlus::seed_from_u64(6);
    for tick in 0..600 {
        // A slow frame has several ticks.
        if tick % 3 == 0 {
            mirror.copy(&mut watched, &mut client, &"player".into());
            assert_shows(&mut client, &mut watched);
        }
        for cue in random_cues(&mut chance).into_iter().chain((tick == 599).then_some(Cue::Report)) {
            watched.give(cue.clone());
            unwatched.give(cue);
        }
        assert_eq!(lines(&mut watched), lines(&mut unwatched), "tick {tick}");
    }
    assert_eq!(watched.archetypes().len(), unwatched.archetypes().len());
    assert!(client.query::<&DropView>().iter(&client).count() > 0);
}

#[test]
fn a_client_sees_every_figure_and_only_its_own_inventory() {
    let mut game = game_of_text(r#"(players: [(name: "Ada", at: (5, 0.5, 0), inventory: ["default:sand 7"])])"#);
    let mut client = client();
    Mirror::default().copy(&mut game, &mut client, &"Ada".into());
    assert_eq!(sorted(client.query::<&FigureView>().iter(&client).map(|it| it.name.to_string())), ["Ada", "player"]);
    let mut private = client.query::<(&FigureView, &Inventory, &PlayerView, Has<LocalPlayer>)>();
    let (figure, inventory, _, is_local) = private.single(&client).unwrap();
    assert_eq!((&*figure.name, inventory.count("default:sand"), is_local), ("Ada", 7, true));
}
