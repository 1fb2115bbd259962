//! Content as a server sends it: one JSON record a line, compressed with LZ4. The reader trusts none of it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{
    Aero, Arrow, Block, BlockId, Bow, Content, Effect, Item, Recipe,
    files::{check_item, check_measures},
};
use crate::data::{
    Name, limits,
    text::{Place, Problems, Source},
};

/// Compressed or not.
const MOST_BYTES: usize = 16 << 20;
const RECORD_BYTES: usize = 1 << 20;
const MOST_RECORDS: usize = 250_000;
/// Groups of a block or an item, and drops of a block.
const LONGEST_LIST: usize = 1024;
/// A longer name, label or texture is cut.
const TEXT_BYTES: usize = limits::CHAT_BYTES;

/// It never quotes the sender.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum BadContent {
    #[error("the server's blocks, items and recipes are more than the limit")]
    TooLarge,
    #[error("the server's blocks, items and recipes cannot be read")]
    Damaged,
    #[error("the server has a block, item or recipe that breaks the game's rules")]
    Unsound,
}

/// A record names only blocks that came before it.
#[derive(Serialize, Deserialize)]
enum Record {
    /// It takes the next id. Air has the first, and is never sent.
    Block(Name, Box<Block>),
    /// A block's own name, or an alias.
    BlockName(Name, u16),
    Item(Box<WholeItem>),
    Recipe(Recipe),
    Alias(Name, Name),
    Aero(Name, Aero),
}

/// An item with all that its file form leaves out.
#[derive(Serialize, Deserialize)]
struct WholeItem {
    name: Name,
    item: Item,
    block: Option<u16>,
    /// With `asks_first`.
    bow: Option<(Bow, bool)>,
    /// With `is_hooked`.
    arrow: Option<(Arrow, bool)>,
}

impl WholeItem {
    fn of(name: &Name, item: &Item) -> Self {
        Self {
            name: name.clone(),
            item: item.clone(),
            block: item.block.map(|id| id.0),
            bow: item.bow.as_deref().map(|bow| (bow.clone(), bow.asks_first)),
            arrow: item.arrow.as_deref().map(|arrow| (arrow.clone(), arrow.is_hooked)),
        }
    }
}

impl Content {
    /// All but the media and the library.
    pub fn pack(&self) -> Vec<u8> {
        let mut lines = Vec::new();
        let mut write = |record: Record| {
            serde_json::to_writer(&mut lines, &record).expect("every key is a string, and memory takes any write");
            lines.push(b'\n');
        };
        for block in &self.blocks.all()[1..] {
            write(Record::Block(block.name.clone(), Box::new(block.clone())));
        }
        for (name, id) in self.blocks.names() {
            write(Record::BlockName(name.clone(), id.0));
        }
        for (name, item) in &self.items {
            write(Record::Item(Box::new(WholeItem::of(name, item))));
        }
        for recipe in &self.recipes {
            write(Record::Recipe(recipe.clone()));
        }
        for (alias, proper) in &self.aliases {
            write(Record::Alias(alias.clone(), proper.clone()));
        }
        for (name, aero) in &self.aero {
            write(Record::Aero(name.clone(), aero.clone()));
        }
        lz4_flex::compress_prepend_size(&lines)
    }

    /// Numbers are held to the limits of files. As with mods, a drop, recipe or alias may name an item that is not
    /// defined. Odd text is made plain and not refused, so that one mod's label cannot keep everyone out.
    pub fn unpack(bytes: &[u8]) -> Result<Self, BadContent> {
        let lines = decompress(bytes)?;
        let source = Source::typed("content", "");
        let (mut content, mut problems) = (Self::default(), Problems::default());
        for (index, line) in lines.split_inclusive(|&byte| byte == b'\n').enumerate() {
            if index >= MOST_RECORDS || line.len() > RECORD_BYTES {
                return Err(BadContent::TooLarge);
            }
            let record = serde_json::from_slice(line).map_err(|_| BadContent::Damaged)?;
            content.admit(record, source.root(), &mut problems)?;
            require(!problems.has_errors())?;
        }
        let mut stand_ins = content.blocks.all().iter().flat_map(|block| block.on_wall.iter().chain(&block.on_ceiling));
        require(stand_ins.all(|name| content.blocks.has(name)))?;
        Ok(content)
    }

    fn admit(&mut self, record: Record, place: Place, problems: &mut Problems) -> Result<(), BadContent> {
        match record {
            Record::Block(name, block) => {
                let block = plain_block(&name, *block)?;
                check_measures(&block, place, problems);
                Arc::make_mut(&mut self.blocks).add(block).map_err(|_| BadContent::TooLarge)?;
            }
            Record::BlockName(name, id) => {
                let id = self.known_block(id)?;
                Arc::make_mut(&mut self.blocks).set_name(plain(&name), id);
            }
            Record::Item(whole) => self.admit_item(*whole, place, problems)?,
            Record::Recipe(mut recipe) => {
                require(recipe.fits_the_grid())?;
                for name in recipe.rows.iter_mut().flatten().chain([&mut recipe.makes.name]) {
                    *name = plain(name);
                }
                self.recipes.push(recipe);
            }
            Record::Alias(alias, proper) => _ = self.aliases.insert(plain(&alias), plain(&proper)),
            Record::Aero(name, aero) => {
                aero.check(place, problems);
                self.aero.insert(plain(&name), aero);
            }
        }
        Ok(())
    }

    fn admit_item(&mut self, whole: WholeItem, place: Place, problems: &mut Problems) -> Result<(), BadContent> {
        let WholeItem { name, mut item, block, bow, arrow } = whole;
        check_item(&item, place, problems);
        item.label = plain(&item.label);
        item.texture = plain_asset(&item.texture);
        item.groups = plain_groups(&item.groups)?;
        require(item.digs.len() <= LONGEST_LIST)?;
        item.digs = item.digs.iter().map(|(group, &speed)| (plain(group), speed)).collect();
        item.block = block.map(|id| self.known_block(id)).transpose()?;
        if let Some((bow, asks_first)) = bow {
            bow.check(place, problems);
            item.bow = Some(Arc::new(Bow { asks_first, ..plain_bow(bow) }));
        }
        if let Some((arrow, is_hooked)) = arrow {
            let arrow = Arrow { is_hooked, ..plain_arrow(arrow) };
            // `check` would search every name for one to suggest, which a sender could make slow.
            let is_missing = |effect: &Effect| matches!(effect, Effect::Place(block) if !self.blocks.has(block));
            require(!arrow.effects.iter().any(is_missing))?;
            arrow.check(&self.blocks, place, problems);
            item.arrow = Some(Arc::new(arrow));
        }
        self.items.insert(plain(&name), item);
        Ok(())
    }

    fn known_block(&self, id: u16) -> Result<BlockId, BadContent> {
        require(usize::from(id) < self.blocks.all().len())?;
        Ok(BlockId(id))
    }
}

fn require(holds: bool) -> Result<(), BadContent> {
    if holds { Ok(()) } else { Err(BadContent::Unsound) }
}

fn decompress(bytes: &[u8]) -> Result<Vec<u8>, BadContent> {
    let (claimed, _) = lz4_flex::block::uncompressed_size(bytes).map_err(|_| BadContent::Damaged)?;
    if bytes.len().max(claimed) > MOST_BYTES {
        return Err(BadContent::TooLarge);
    }
    let lines = lz4_flex::decompress_size_prepended(bytes).ok();
    lines.filter(|lines| lines.len() == claimed).ok_or(BadContent::Damaged)
}

/// Cut to the limit, with a space for each control character.
fn plain<T: From<String>>(text: &str) -> T {
    text[..text.floor_char_boundary(TEXT_BYTES)].replace(char::is_control, " ").into()
}

/// A texture or a sound. Such a name is only ever looked up, and one that reads as a way out of a folder is dropped.
fn plain_asset(name: &str) -> String {
    let leads_out = name.starts_with(['/', '\\']) || name.contains("../") || name.contains("..\\");
    if leads_out { String::new() } else { plain(name) }
}

fn plain_groups(groups: &[String]) -> Result<Vec<String>, BadContent> {
    require(groups.len() <= LONGEST_LIST)?;
    Ok(groups.iter().map(|group| plain(group)).collect())
}

fn plain_block(name: &str, mut block: Block) -> Result<Block, BadContent> {
    require(block.drops.as_ref().map_or(0, Vec::len) <= LONGEST_LIST)?;
    for stack in block.drops.iter_mut().flatten() {
        stack.name = plain(&stack.name);
    }
    Ok(Block {
        name: plain(name),
        label: plain(&block.label),
        texture: plain_asset(&block.texture),
        top: block.top.as_deref().map(plain_asset),
        bottom: block.bottom.as_deref().map(plain_asset),
        groups: plain_groups(&block.groups)?,
        flows_as: block.flows_as.iter().map(|name| plain(name)).collect(),
        on_wall: block.on_wall.as_deref().map(plain),
        on_ceiling: block.on_ceiling.as_deref().map(plain),
        ..block
    })
}

fn plain_bow(bow: Bow) -> Bow {
    Bow {
        label: plain(&bow.label),
        texture: plain_asset(&bow.texture),
        sound: bow.sound.as_deref().map(|sound| plain_asset(sound).into()),
        material: bow.material.as_deref().map(plain),
        ..bow
    }
}

fn plain_arrow(mut arrow: Arrow) -> Arrow {
    for effect in &mut arrow.effects {
        match effect {
            Effect::Place(block) => *block = plain(block),
            Effect::Damage { groups, .. } => {
                *groups = groups.iter().map(|(group, &damage)| (plain(group), damage)).collect();
            }
            _ => {}
        }
    }
    Arrow {
        label: plain(&arrow.label),
        texture: plain_asset(&arrow.texture),
        enabled_by: arrow.enabled_by.as_deref().map(plain),
        material: arrow.material.as_deref().map(plain),
        ..arrow
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

    use super::*;

    fn unpack_lines(lines: &str) -> Result<Content, BadContent> {
        Content::unpack(&lz4_flex::compress_prepend_size(lines.as_bytes()))
    }

    #[test]
    fn content_arrives_as_it_was_sent() {
        let mut sent = Content::built_in();
        sent.add_bow(&"kit:bow".into(), &Bow { asks_first: true, ..Bow::default() }).unwrap();
        sent.add_arrow(&"kit:arrow".into(), &Arrow { is_hooked: true, ..Arrow::default() }).unwrap();
        for light in [1, 2] {
            let drops = Some(vec!["gone:item 3".parse().unwrap()]);
            sent.add_block(&"kit:twice".into(), Block { light, drops, ..Block::default() }).unwrap();
        }
        Arc::make_mut(&mut sent.blocks).add_alias("old:name".into(), "kit:twice");
        Arc::make_mut(&mut sent.blocks).id_or_placeholder("gone:block").unwrap();
        sent.aliases.insert("old:name".into(), "kit:twice".into());

        let got = Content::unpack(&sent.pack()).unwrap();
        assert_eq!(got.blocks, sent.blocks);
        assert_eq!(got.items, sent.items);
        assert_eq!(got.recipes, sent.recipes);
        assert_eq!(got.aero, sent.aero);
        assert_eq!(got.aliases, sent.aliases);
    }

    #[test]
    fn what_no_file_could_define_is_refused() {
        for line in [
            r#"{"Block":["a:b",{"shape":{"Boxes":[[[0,0,0],[9,0.5,0.5]]]}}]}"#,
            r#"{"Block":["a:b",{"light":16}]}"#,
            r#"{"Block":["a:b",{"on_wall":"a:c"}]}"#,
            r#"{"BlockName":["a:b",1]}"#,
            r#"{"Item":{"name":"a:b","item":{},"block":1}}"#,
            r#"{"Item":{"name":"a:b","item":{"stack_max":0}}}"#,
            r#"{"Item":{"name":"a:b","item":{},"bow":[{"draw":0},false]}}"#,
            r#"{"Item":{"name":"a:b","item":{},"arrow":[{"mass":0},false]}}"#,
            r#"{"Aero":["a",{"Ball":{"drag":[[0,-1]]}}]}"#,
            r#"{"Recipe":{"makes":"a:b","rows":[[""]]}}"#,
        ] {
            assert_eq!(unpack_lines(line).err(), Some(BadContent::Unsound), "{line}");
        }
        assert_eq!(Content::unpack(&[255, 255, 255, 255, 0]).err(), Some(BadContent::TooLarge));
        let blocks = "{\"Block\":[\"a:b\",{}]}\n".repeat(limits::BLOCK_KINDS);
        assert_eq!(unpack_lines(&blocks).err(), Some(BadContent::TooLarge));
    }

    #[test]
    fn a_label_stays_text_and_a_texture_names_no_path() {
        let line = r#"{"Item":{"name":"a:b","item":{"label":"x\u001b[2Jy","texture":"../../secret"}}}"#;
        let content = unpack_lines(line).unwrap();
        assert_eq!(content.items["a:b"].label, "x [2Jy");
        assert_eq!(content.items["a:b"].texture, "");
    }

    #[test]
    fn damaged_content_is_refused_or_safe_to_use() {
        let packed = Content::built_in().pack();
        let lines = decompress(&packed).unwrap();
        let digits: Vec<_> = (0..lines.len()).filter(|&at| lines[at].is_ascii_digit()).collect();
        let mut chance = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut accepted = 0;
        for _ in 0..300 {
            let (mut outer, mut inner) = (packed.clone(), lines.clone());
            outer[chance.random_range(0..packed.len())] = chance.random();
            inner[digits[chance.random_range(0..digits.len())]] = b"0199-e"[chance.random_range(0..6_usize)];
            for bytes in [outer, lz4_flex::compress_prepend_size(&inner)] {
                let Ok(content) = Content::unpack(&bytes) else { continue };
                accepted += 1;
                for item in content.items.values() {
                    assert!(item.stack_max > 0);
                    assert!(item.block.is_none_or(|id| content.blocks[id].light <= 15));
                }
                let mut boxes = content.blocks.all().iter().flat_map(Block::solids);
                assert!(boxes.all(|(low, high)| low.min_element() >= -0.5 && high.max_element() <= 0.5));
            }
        }
        assert!((1..600).contains(&accepted));
    }
}
