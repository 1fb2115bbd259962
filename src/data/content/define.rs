//! Adds a definition to the content, whether it comes from a file, a mod or the workshop.

use std::sync::Arc;

use super::{Arrow, Block, BlockShape, Bow, Content, Item, Recipe, TooManyBlocks};
use crate::data::{Name, item_stack::ItemStack};

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum BadDefinition {
    #[error("a name is one word other than `air`, such as `mine:long_bow`")]
    Name,
    #[error(transparent)]
    TooManyBlocks(#[from] TooManyBlocks),
}

impl Content {
    /// The item of this name, made if it is new, with its label and picture set.
    fn entry(&mut self, name: &Name, label: &str, texture: &str) -> Result<&mut Item, BadDefinition> {
        if name.is_empty() || name.contains(char::is_whitespace) || &**name == "air" {
            return Err(BadDefinition::Name);
        }
        let item = self.items.entry(name.clone()).or_default();
        item.label = if label.is_empty() { name } else { label }.to_owned();
        item.texture = texture.to_owned();
        Ok(item)
    }

    pub fn add_block(&mut self, name: &Name, block: Block) -> Result<(), BadDefinition> {
        self.entry(name, &block.label, &block.texture)?.groups = block.groups.clone();
        let id = Arc::make_mut(&mut self.blocks).add(Block { name: name.clone(), ..block })?;
        self.items.entry(name.clone()).or_default().block = Some(id);
        Ok(())
    }

    pub fn add_item(&mut self, name: &Name, item: &Item) -> Result<(), BadDefinition> {
        let entry = self.entry(name, &item.label, &item.texture)?;
        *entry = Item { label: entry.label.clone(), block: entry.block, ..item.clone() };
        Ok(())
    }

    pub fn add_arrow(&mut self, name: &Name, arrow: &Arrow) -> Result<(), BadDefinition> {
        if !self.blocks.has(name) {
            let (label, texture) = (arrow.label.clone(), arrow.texture.clone());
            self.add_block(name, Block { label, texture, shape: BlockShape::Dart, ..Block::default() })?;
        }
        self.entry(name, &arrow.label, &arrow.texture)?.arrow = Some(Arc::new(arrow.clone()));
        if let Some(head) = arrow.material.as_deref() {
            let stick = "default:stick";
            for row in [[head, stick, stick], [stick, stick, head]] {
                self.add_recipe(Recipe::new(ItemStack::new(name.clone(), arrow.quantity), &[row]));
            }
        }
        Ok(())
    }

    pub fn add_bow(&mut self, name: &Name, bow: &Bow) -> Result<(), BadDefinition> {
        let item = self.entry(name, &bow.label, &bow.texture)?;
        item.bow = Some(Arc::new(bow.clone()));
        item.block = None;
        item.stack_max = 1;
        if let Some(limb) = bow.material.as_deref() {
            let string = "farming:string";
            let rows = [[string, limb, ""], [string, "", limb], [string, limb, ""]];
            self.add_recipe(Recipe::new(ItemStack::new(name.clone(), 1), &rows));
        }
        Ok(())
    }

    /// It takes the place of any recipe with the same rows.
    pub fn add_recipe(&mut self, recipe: Recipe) {
        self.recipes.retain(|earlier| earlier.rows != recipe.rows);
        self.recipes.push(recipe);
    }
}
