//! Finds the view's figures and props by the names that events and cues use.

use std::collections::HashMap;

use bevy::prelude::*;

use crate::{
    data::Name,
    view::{FigureView, PropView},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<NameIndex>();
    app.add_observer(enter::<FigureView>).add_observer(leave::<FigureView>);
    app.add_observer(enter::<PropView>).add_observer(leave::<PropView>);
}

#[derive(Resource, Default)]
pub(super) struct NameIndex(HashMap<Name, Entity>);

impl NameIndex {
    pub fn get(&self, name: &str) -> Option<Entity> {
        self.0.get(name).copied()
    }
}

trait Named: Component {
    fn name(&self) -> &Name;
}

impl Named for FigureView {
    fn name(&self) -> &Name {
        &self.name
    }
}

impl Named for PropView {
    fn name(&self) -> &Name {
        &self.name
    }
}

fn enter<V: Named>(added: On<Add, V>, views: Query<&V>, mut index: ResMut<NameIndex>) -> Result {
    index.0.insert(views.get(added.entity)?.name().clone(), added.entity);
    Ok(())
}

fn leave<V: Named>(removed: On<Remove, V>, views: Query<&V>, mut index: ResMut<NameIndex>) -> Result {
    index.0.remove(views.get(removed.entity)?.name());
    Ok(())
}
