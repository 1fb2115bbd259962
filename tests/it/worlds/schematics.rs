//! Luanti's `.mts` files.

use super::*;

const ALWAYS: u8 = 127;
const NAMES: [&str; 3] = ["default:brick", "air", "gone:marble"];

/// A version 4 file of (index into [`NAMES`], chance) cells: along x, then y, then z.
pub fn mts(size: [u16; 3], cells: &[(u16, u8)]) -> Vec<u8> {
    let mut file = b"MTSM\0\x04".to_vec();
    file.extend(size.iter().flat_map(|side| side.to_be_bytes()));
    file.extend(vec![ALWAYS; size[1].into()]);
    file.extend((NAMES.len() as u16).to_be_bytes());
    for name in NAMES {
        file.extend((name.len() as u16).to_be_bytes().into_iter().chain(name.bytes()));
    }
    let mut body: Vec<_> = cells.iter().flat_map(|(kind, _)| kind.to_be_bytes()).collect();
    body.extend(cells.iter().map(|(_, chance)| chance).chain(cells.iter().map(|_| &0)));
    // A zlib stream of one stored block, and its Adler-32.
    let length = body.len() as u16;
    let (a, b) = body.iter().fold((1, 0), |(a, b), &byte| (a + u32::from(byte), b + a + u32::from(byte)));
    let checksum = (((b % 65_521) << 16) | (a % 65_521)).to_be_bytes();
    [&file[..], &[0x78, 1, 1], &length.to_le_bytes(), &(!length).to_le_bytes(), &body, &checksum].concat()
}

#[test]
fn a_schematic_is_placed_from_a_scene_or_from_chat_and_saved() {
    let cells = [(0, ALWAYS), (1, ALWAYS), (2, ALWAYS), (0, 0), (1, 0), (1, 0), (1, 0), (0, ALWAYS)];
    for placing in
        [r#"schematics: [(file: "hut.mts", at: (-17, 1, 15))]"#, r#"cues: [(0, Say("/schematic -17,1,15 hut.mts"))]"#]
    {
        let game = Game::new();
        game.write("hut.mts", mts([2, 2, 2], &cells));
        let sand = r#"fill: [(from: (-17, 1, 15), to: (-16, 2, 16), block: "default:sand")]"#;
        visit(&game, &format!("(seconds: 0.1, {sand}, {placing})"));
        let found = blocks_at(&game, &[(-17, 1, 15), (-16, 1, 15), (-17, 2, 15), (-16, 2, 15), (-16, 2, 16)]);
        assert_eq!(found, ["default:brick", "air", "gone:marble", "default:sand", "default:brick"], "{placing}");
    }
}

#[test]
fn a_broken_schematic_is_refused_by_name() {
    let whole = mts([2, 1, 1], &[(0, ALWAYS); 2]);
    let mut flipped = whole.clone();
    // The first cell's kind, which stays a valid one.
    flipped[whole.len() - 11] ^= 1;
    let game = Game::new();
    game.write("scene.ron", r#"(seconds: 0, schematics: [(file: "hut.mts", at: (5, 1, 5))])"#);
    for bytes in [
        &[][..],
        &whole[..20],
        &whole[..whole.len() - 9],
        &mts([1, 1, 1], &[(3, ALWAYS)]),
        &mts([9000; 3], &[]),
        &flipped,
    ] {
        assert!(game.write("hut.mts", bytes).refusal(&["simulate", "scene.ron"]).contains("hut.mts"));
    }
}
