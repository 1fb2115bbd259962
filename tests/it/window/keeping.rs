//! All that is typed in a burst arrives, and is in the world after a signal has ended the game.

use super::desktop::{Window, until};
use crate::game::Game;

/// Between the pause menu's edge and its buttons.
const MENU: [u32; 2] = [499, 360];
const GIVE_NINE_WOOD: &str = "t slash g i v e m e space d e f a u l t colon w o o d space 9 Return";

#[test]
fn a_burst_of_keys_counts_in_order_and_a_logout_or_a_closed_terminal_saves_it() {
    for signals in [&["TERM", "HUP"][..], &["HUP"]] {
        let game = Game::new();
        let player = r#"player: (inventory: ["default:stone 5", "default:brick 5"])"#;
        let window = Window::open(&game, player, &["--world", "home"]);
        window.act(&format!("key --delay 1 {GIVE_NINE_WOOD} {GIVE_NINE_WOOD} q q 2 q Escape"));
        until("the pause menu", || window.has_a_panel_at(MENU));
        window.end_by(signals);

        let saved = game.write("glance.ron", "(seconds: 0)").trace(&["simulate", "glance.ron", "--world", "home"]);
        assert_eq!(saved.held("default:wood"), 18, "{signals:?}");
        assert_eq!([saved.dropped("default:stone"), saved.dropped("default:brick")], [2, 1], "{signals:?}");
    }
}
