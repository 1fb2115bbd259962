//! Luanti's `.mts` schematics, versions 1 to 4.

use std::io::Read;

use bevy::math::IVec3;
use flate2::read::ZlibDecoder;

use super::{
    Name,
    content::Blocks,
    limits::{self, BadBox},
    text::Location,
};

/// The chance of something that is always placed.
pub const CERTAIN: u8 = 127;
const FORCED: u8 = 128;
const NEWEST_VERSION: usize = 4;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{location} cannot be read: {flaw}")]
pub struct BadSchematic {
    location: Location,
    flaw: Flaw,
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
enum Flaw {
    #[error("{0}")]
    Unreadable(String),
    #[error("it is not a Luanti schematic")]
    OtherFormat,
    #[error("its version is {0}, and the newest that this game reads is {newest}", newest = NEWEST_VERSION)]
    Version(usize),
    #[error(transparent)]
    Size(#[from] BadBox),
    #[error("it is cut short")]
    CutShort,
    #[error("its blocks are damaged or cut short")]
    DamagedBlocks,
    #[error("a block in it has no name")]
    NamelessBlock,
}

#[derive(Debug, Clone)]
pub struct Schematic {
    pub size: IVec3,
    pub names: Vec<Name>,
    /// The chance of each level, from the bottom up.
    pub levels: Vec<u8>,
    /// Along x, then y, then z.
    spots: Vec<Spot>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Spot {
    /// An index into the schematic's names.
    pub kind: usize,
    /// Out of [`CERTAIN`].
    pub chance: u8,
}

impl Schematic {
    pub fn open(location: &Location) -> Result<Self, BadSchematic> {
        let refuse = |flaw| BadSchematic { location: location.clone(), flaw };
        let bytes = location.bytes(limits::SCENE_BYTES).map_err(|error| refuse(Flaw::Unreadable(error.to_string())))?;
        Self::parse(&bytes).map_err(refuse)
    }

    fn parse(mut bytes: &[u8]) -> Result<Self, Flaw> {
        let bytes = &mut bytes;
        if take(bytes, 4) != Ok(b"MTSM") {
            return Err(Flaw::OtherFormat);
        }
        let version = number(bytes)?;
        if !(1..=NEWEST_VERSION).contains(&version) {
            return Err(Flaw::Version(version));
        }
        let size = IVec3::new(number(bytes)? as i32, number(bytes)? as i32, number(bytes)? as i32);
        limits::edit(IVec3::ONE, size)?;
        // Before version 4 a chance was out of 255, and in version 1 it was 0 for always.
        let chance = |byte: u8| match (version, byte) {
            (1, 0) => CERTAIN,
            (..4, _) => byte >> 1,
            _ => byte & !FORCED,
        };
        let levels = match version {
            3.. => take(bytes, size.y as usize)?.iter().copied().map(chance).collect(),
            _ => vec![CERTAIN; size.y as usize],
        };
        let names = (0..number(bytes)?).map(|_| {
            let length = number(bytes)?;
            Ok(Name::from(String::from_utf8_lossy(take(bytes, length)?)))
        });
        let names: Vec<Name> = names.collect::<Result<_, Flaw>>()?;

        let count = size.element_product() as usize;
        let mut body = vec![0; count * 3];
        ZlibDecoder::new(*bytes).read_exact(&mut body).map_err(|_| Flaw::DamagedBlocks)?;
        let (kinds, chances) = body.split_at(count * 2);
        let spots = kinds.as_chunks().0.iter().zip(chances).map(|(&kind, &byte)| {
            let kind = usize::from(u16::from_be_bytes(kind));
            let name = names.get(kind).ok_or(Flaw::NamelessBlock)?;
            Ok(Spot { kind, chance: if &**name == "ignore" { 0 } else { chance(byte) } })
        });
        Ok(Self { size, levels, spots: spots.collect::<Result<_, Flaw>>()?, names })
    }

    pub fn spot(&self, at: IVec3) -> Spot {
        self.spots[(at.x + self.size.x * (at.y + self.size.y * at.z)) as usize]
    }

    /// A note on the blocks that will stand as placeholders, if there are any.
    pub fn unknown_blocks(&self, blocks: &Blocks) -> Option<String> {
        let unknown = self.names.iter().map(|name| &**name).filter(|name| *name != "ignore" && !blocks.has(name));
        let unknown: Vec<_> = unknown.take(20).collect();
        (!unknown.is_empty()).then(|| format!("placeholders stand in for {}", unknown.join(", ")))
    }
}

fn take<'a>(bytes: &mut &'a [u8], count: usize) -> Result<&'a [u8], Flaw> {
    bytes.split_off(..count).ok_or(Flaw::CutShort)
}

fn number(bytes: &mut &[u8]) -> Result<usize, Flaw> {
    take(bytes, 2).map(|pair| usize::from(pair[0]) << 8 | usize::from(pair[1]))
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use flate2::{Compression, write::ZlibEncoder};

    use super::*;

    /// Two blocks along x: stone for certain and forced, then air at half a chance.
    fn pair() -> Vec<u8> {
        let header = b"MTSM\0\x04\0\x02\0\x01\0\x01\x7f\0\x02\0\x03air\0\x0ddefault:stone";
        let mut file = ZlibEncoder::new(header.to_vec(), Compression::default());
        file.write_all(&[0, 1, 0, 0, 0xff, 0x40, 0, 0]).unwrap();
        file.finish().unwrap()
    }

    #[test]
    fn blocks_come_with_their_names_and_chances() {
        let schematic = Schematic::parse(&pair()).unwrap();
        assert_eq!(&*schematic.names[1], "default:stone");
        assert_eq!(schematic.spot(IVec3::ZERO), Spot { kind: 1, chance: CERTAIN });
        assert_eq!(schematic.spot(IVec3::X), Spot { kind: 0, chance: 64 });
    }

    #[test]
    fn a_cut_or_oversized_file_is_refused() {
        let whole = pair();
        for length in 0..40 {
            assert!(Schematic::parse(&whole[..length]).is_err(), "{length} bytes");
        }
        assert!(Schematic::parse(b"MTSM\0\x04\x70\0\x70\0\x70\0").unwrap_err().to_string().contains("limit"));
    }
}
