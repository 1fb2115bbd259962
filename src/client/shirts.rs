//! The colours that a player chooses from.

use crate::data::limits;

/// After Okabe and Ito's palette, whose colours stay apart for those who cannot tell red from green.
pub const SHIRTS: [(&str, [u8; 4]); limits::SHIRTS as usize] = [
    ("Orange", [230, 159, 0, 255]),
    ("Sky blue", [86, 180, 233, 255]),
    ("Sea green", [0, 158, 115, 255]),
    ("Yellow", [240, 228, 66, 255]),
    ("Blue", [0, 114, 178, 255]),
    ("Vermilion", [213, 94, 0, 255]),
    ("Pink", [204, 121, 167, 255]),
    ("Black", [40, 40, 44, 255]),
];
