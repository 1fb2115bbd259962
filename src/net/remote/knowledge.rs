//! What a server has said of the world as a whole. All of it is checked as a file's would be.

use std::sync::Arc;

use bevy::prelude::*;

use crate::{
    data::{
        Name,
        content::{BlockId, Content},
        library::{Asset, AssetKind},
        limits,
        scene::{Scene, Sign},
        settings::SettingChanges,
        text::{Problems, Source},
    },
    net::{
        media::Download,
        transport::Link,
        wire::{ASSET_BYTES, Down, JoinError, Listed, Malformed, Up, printable, replicas::read_pattern, unsqueeze},
    },
    sim::privileges::Privileges,
    view::{Backstage, CHUNK, ChallengeStatus, Chunk, Rigging, Staging, Terrain},
};

/// 512 MiB of them.
const MOST_CHUNKS: usize = 8192;
const MOST_LISTED: usize = 1000;

impl From<Malformed> for JoinError {
    fn from(_: Malformed) -> Self {
        Self::Garbled
    }
}

pub(super) struct Knowledge {
    pub content: Content,
    pub terrain: Option<Terrain>,
    pub signs: Vec<Sign>,
    pub rules: SettingChanges,
    pub players: Vec<Listed>,
    pub privileges: Privileges,
    pub backstage: Backstage,
    pub challenge: Option<ChallengeStatus>,
    pub staging: Staging,
    pub rigging: Rigging,
    download: Option<Download>,
    /// What has come of the asset that is on its way, and how many bytes of all assets have.
    asset: (Vec<u8>, usize),
    chunks: usize,
    pub changed: Changes,
}

/// What has changed since it was last cleared.
#[derive(Default, Clone, Copy)]
pub(super) struct Changes {
    pub content: bool,
    pub terrain: bool,
    pub rest: bool,
}

impl Default for Knowledge {
    fn default() -> Self {
        Self {
            content: default(),
            terrain: None,
            signs: Vec::new(),
            rules: default(),
            players: Vec::new(),
            privileges: Privileges::Only(default()),
            backstage: default(),
            challenge: None,
            staging: default(),
            rigging: default(),
            download: None,
            asset: default(),
            chunks: 0,
            changed: default(),
        }
    }
}

impl Knowledge {
    pub fn has_all_media(&self) -> bool {
        self.download.as_ref().is_some_and(Download::is_complete)
    }

    /// Gives back a message that is about the player and not the world.
    pub fn learn(&mut self, message: Down, link: &Link) -> Result<Option<Down>, JoinError> {
        match message {
            Down::Content(bytes) => self.define(Content::unpack(&bytes).map_err(|_| Malformed)?)?,
            Down::Ground(scene) if self.terrain.is_none() => self.lay_ground(&scene.open()?)?,
            Down::Offers(offers) if self.download.is_none() => {
                let download = self.download.insert(Download::begin(offers)?);
                link.send(Up::Want(download.wanted()).frame());
            }
            Down::Ground(_) | Down::Offers(_) => return Err(JoinError::Garbled),
            Down::Media(index, bytes) => self.download.as_mut().ok_or(Malformed)?.receive(index, &bytes)?,
            Down::Asset { kind, name, bytes, is_last } => self.add_to_asset(&bytes, is_last.then_some((kind, name)))?,
            Down::Blocks(at, patch) => self.patch(at, &patch)?,
            Down::Players(mut players) => {
                players.truncate(MOST_LISTED);
                players.retain(|player| printable(&player.name) == *player.name);
                self.players = players;
            }
            Down::Privileges { is_admin, names } => self.privileges = Privileges::of_guest(is_admin, names),
            Down::Rules(_)
            | Down::Absent(_)
            | Down::Upcoming(_)
            | Down::Challenge(_)
            | Down::Staging(_)
            | Down::Joints(_) => self.learn_the_rest(message)?,
            own => return Ok(Some(own)),
        }
        Ok(None)
    }

    fn learn_the_rest(&mut self, message: Down) -> Result<(), Malformed> {
        match message {
            Down::Rules(rules) => self.rules = rules.open()?.only(true),
            Down::Absent(patterns) => {
                let patterns =
                    patterns.open()?.into_iter().take(MOST_LISTED).filter_map(|it| read_pattern(&it, &self.content));
                self.backstage.absent =
                    patterns.map(|pattern| (pattern.entry.name.clone(), Arc::new(pattern))).collect();
            }
            Down::Upcoming(steps) => self.backstage.upcoming = steps.into_iter().take(MOST_LISTED).collect(),
            Down::Challenge(status) => self.challenge = Some(status.open()?),
            Down::Staging(staging) => self.staging = staging.open()?,
            Down::Joints(joints) => {
                let (joints, source, mut problems) = (joints.open()?, Source::typed("joints", ""), Problems::default());
                joints.iter().take(limits::JOINTS).for_each(|joint| joint.entry.check(source.root(), &mut problems));
                self.rigging.0 =
                    Some(joints).filter(|it| it.len() <= limits::JOINTS && !problems.has_errors()).ok_or(Malformed)?;
            }
            _ => {}
        }
        self.changed.rest = true;
        Ok(())
    }

    /// `whole` is the asset that these bytes complete, if they do.
    fn add_to_asset(&mut self, bytes: &[u8], whole: Option<(AssetKind, Name)>) -> Result<(), Malformed> {
        let (so_far, total) = &mut self.asset;
        *total = Some(*total + bytes.len()).filter(|&total| total <= ASSET_BYTES).ok_or(Malformed)?;
        so_far.extend_from_slice(bytes);
        let Some((kind, name)) = whole else { return Ok(()) };
        let asset = Asset::unpack(kind, &std::mem::take(so_far));
        asset.and_then(|asset| self.content.library.add(name, asset)).map_err(|_| Malformed)?;
        for pattern in self.backstage.absent.values_mut() {
            *pattern = pattern.clone().with_models(&self.content.library);
        }
        self.changed = Changes { content: true, rest: true, ..self.changed };
        Ok(())
    }

    /// With the media that have come.
    pub fn whole_content(&self) -> Content {
        Content { media: self.download.as_ref().map(Download::files).unwrap_or_default(), ..self.content.clone() }
    }

    /// Chunks hold ids, so the kinds of block may only grow.
    fn define(&mut self, content: Content) -> Result<(), Malformed> {
        if let Some(terrain) = &mut self.terrain {
            if content.blocks.all().len() < terrain.blocks.all().len() {
                return Err(Malformed);
            }
            terrain.blocks = content.blocks.clone();
        }
        self.content = Content { library: self.content.library.clone(), ..content };
        self.changed = Changes { content: true, terrain: true, ..self.changed };
        Ok(())
    }

    fn lay_ground(&mut self, ron: &str) -> Result<(), Malformed> {
        let scene = Scene::read_alone(Source::typed("ground", ron), &self.content, &mut Problems::default());
        let scene = scene.map_err(|_| Malformed)?;
        self.terrain = Some(Terrain::new(scene.terrain, &scene.fill, self.content.blocks.clone()));
        self.signs = scene.signs;
        Ok(())
    }

    fn patch(&mut self, at: IVec3, patch: &[u8]) -> Result<(), Malformed> {
        let terrain = self.terrain.as_mut().ok_or(Malformed)?;
        self.chunks += usize::from(!terrain.is_edited(at));
        let last = limits::WORLD_EDGE as i32 / CHUNK + 1;
        if at.clamp(IVec3::splat(-last), IVec3::splat(last)) != at || self.chunks > MOST_CHUNKS {
            return Err(Malformed);
        }
        let before = terrain.chunk(at).to_cells();
        let changes = unsqueeze(patch, before.len() * 2)?;
        let changed =
            before.iter().zip(changes.as_chunks().0).map(|(old, &change)| BlockId(old.0 ^ u16::from_le_bytes(change)));
        let cells: Vec<_> = changed.collect();
        if cells.iter().any(|block| usize::from(block.0) >= terrain.blocks.all().len()) {
            return Err(Malformed);
        }
        terrain.restore_chunk(at, Chunk::of(cells).ok_or(Malformed)?);
        self.changed.terrain = true;
        Ok(())
    }
}
