//! Copies what has changed in a game's view into a client's world, as a server's replication would.

use bevy::{
    ecs::{change_detection::Tick as ChangeTick, component::StorageType, entity::EntityHashMap},
    prelude::*,
};

use super::{
    challenge::ChallengeStatus,
    figures::{FigureView, PlayerView},
    items::{DropView, ProjectileView},
    loose::LooseView,
    news::changed_rows,
    props::{Backstage, PropMotion, PropView},
    publishing::{Published, Watched, watch},
    rigging::Rigging,
};
use crate::{
    data::{Name, content::Content},
    sim::{
        clock::Tick,
        hooks::{ModEffects, ModHud, ModObject},
        item::Inventory,
        projectile::Flight,
        staging::Staging,
        world::{Hour, Signs, Terrain},
    },
};

/// In a client's world, the figure of the player who sits at it. Only this one has what is private to a player.
#[derive(Component)]
pub struct LocalPlayer;

/// It follows one game, for one player. For another of either, [`clear`](Self::clear) it first.
#[derive(Default)]
pub struct Mirror {
    copies: EntityHashMap<Entity>,
    last_copied: Option<ChangeTick>,
}

impl Mirror {
    pub fn clear(&mut self, shown: &mut World) {
        for &copy in std::mem::take(self).copies.values() {
            shown.despawn(copy);
        }
    }

    /// The client's world must have the messages `Sound` and `Spark`.
    pub fn copy(&mut self, game: &mut World, shown: &mut World, player: &Name) {
        if !game.get_resource::<Watched>().is_some_and(|watched| watched.is_mirrored) {
            start_watching(game);
        }
        for entity in game.resource_mut::<Watched>().departed.drain(..) {
            if let Some(copy) = self.copies.remove(&entity) {
                shown.despawn(copy);
            }
        }
        let now = game.increment_change_tick();
        let mut copier = Copier { copies: &mut self.copies, since: self.last_copied, now, game, shown };
        copier.public_view();
        copier.private_view(player);
        copier.effects(player);
        self.last_copied = Some(now);
    }
}

fn start_watching(game: &mut World) {
    type Shown =
        (Published<FigureView>, Published<PropView>, Published<LooseView>, ProjectileView, DropView, ModObject);
    game.add_observer(|gone: On<Remove, Shown>, mut watched: ResMut<Watched>| watched.departed.push(gone.entity));
    watch(game);
    game.resource_mut::<Watched>().is_mirrored = true;
}

struct Copier<'a> {
    copies: &'a mut EntityHashMap<Entity>,
    since: Option<ChangeTick>,
    now: ChangeTick,
    game: &'a mut World,
    shown: &'a mut World,
}

impl Copier<'_> {
    fn public_view(&mut self) {
        self.published::<FigureView>();
        self.published::<PropView>();
        self.published::<LooseView>();
        self.published::<PropMotion>();
        self.components::<ProjectileView>();
        self.components::<Flight>();
        self.components::<DropView>();
        self.components::<ModObject>();
        self.resource::<Terrain>();
        self.resource::<Content>();
        self.resource::<Signs>();
        self.resource::<Hour>();
        self.resource::<Tick>();
        self.resource::<Backstage>();
        self.resource::<Rigging>();
        self.resource::<Staging>();
        self.resource::<ChallengeStatus>();
    }

    fn private_view(&mut self, player: &Name) {
        let mut players = self.game.query_filtered::<(Entity, &Published<FigureView>), With<Inventory>>();
        let is_theirs = |(_, view): &(_, &Published<FigureView>)| view.0.as_ref().is_some_and(|it| it.name == *player);
        let Some((entity, _)) = players.iter(self.game).find(is_theirs) else { return };
        let Some(&copy) = self.copies.get(&entity) else { return };
        self.shown.entity_mut(copy).insert_if_new(LocalPlayer);
        self.copy_one(entity, copy, |view: &Published<PlayerView>| view.0.clone());
        self.copy_one(entity, copy, |inventory: &Inventory| Some(inventory.clone()));
        self.copy_one(entity, copy, |hud: &ModHud| Some(hud.clone()));
    }

    fn effects(&mut self, player: &Name) {
        let ModEffects { mut sounds, mut sparks } = std::mem::take(&mut *self.game.resource_mut::<ModEffects>());
        let is_for_them = |to: &Option<Name>| to.as_ref().is_none_or(|to| to == player);
        sounds.retain(|sound| is_for_them(&sound.to) && sound.except.as_ref() != Some(player));
        sparks.retain(|spark| is_for_them(&spark.to));
        self.shown.write_message_batch(sounds);
        self.shown.write_message_batch(sparks);
    }

    fn is_news(&self, changed: ChangeTick) -> bool {
        self.since.is_none_or(|since| changed.is_newer_than(since, self.now))
    }

    fn components<C: Component + Clone>(&mut self) {
        self.copy_all(|component: &C| Some(component.clone()));
    }

    fn published<V: Component + Clone>(&mut self) {
        self.copy_all(|published: &Published<V>| published.0.clone());
    }

    fn copy_all<C: Component, V: Component>(&mut self, view_of: impl Fn(&C) -> Option<V>) {
        const { assert!(matches!(C::STORAGE_TYPE, StorageType::Table)) };
        let since = self.since.unwrap_or(ChangeTick::new(self.now.get().wrapping_sub(u32::MAX)));
        let mut all = self.game.query::<(Entity, Ref<C>)>();
        for (entities, components) in all.contiguous_iter(self.game).into_iter().flatten() {
            let rows = changed_rows(components.changed_ticks_slice(), since, self.now);
            for (entity, view) in rows.filter_map(|row| Some((entities[row], view_of(&components[row])?))) {
                let copy = *self.copies.entry(entity).or_insert_with(|| self.shown.spawn_empty().id());
                self.shown.entity_mut(copy).insert(view);
            }
        }
    }

    fn copy_one<C: Component, V: Component>(
        &mut self,
        entity: Entity,
        copy: Entity,
        view_of: impl Fn(&C) -> Option<V>,
    ) {
        if let Some(component) = self.game.entity(entity).get_ref::<C>()
            && self.is_news(component.last_changed())
            && let Some(view) = view_of(&component)
        {
            self.shown.entity_mut(copy).insert(view);
        }
    }

    fn resource<R: Resource + Clone>(&mut self) {
        match self.game.get_resource_ref::<R>() {
            Some(resource) if self.is_news(resource.last_changed()) => self.shown.insert_resource(R::clone(&resource)),
            Some(_) => {}
            None => _ = self.shown.remove_resource::<R>(),
        }
    }
}
