//! What reaches the sound card.

use std::{
    fs::File,
    io::Read,
    path::PathBuf,
    process::Command,
    sync::mpsc::{self, Receiver},
    thread,
    time::Duration,
};

use super::desktop::{Window, until};
use crate::game::Game;

const RATE: u32 = 44_100;
const SECONDS: u32 = 7;
/// Pairs of samples that are read at a time, which is a tenth of a second.
const BLOCK: usize = RATE as usize / 10;

/// A square wave, as a mono WAV file of 16 bits.
fn long_tone() -> Vec<u8> {
    let level = |index: u32| if index % 100 < 50 { 8000_i16 } else { -8000 };
    let samples: Vec<u8> = (0..RATE * SECONDS).flat_map(|index| level(index).to_le_bytes()).collect();
    let length = samples.len() as u32;
    let mut file = b"RIFF".to_vec();
    file.extend((36 + length).to_le_bytes());
    file.extend(b"WAVEfmt ");
    // Its own length; PCM and one channel; samples and bytes a second; bytes and bits a sample.
    file.extend([16, 1 | (1 << 16), RATE, RATE * 2, 2 | (16 << 16)].into_iter().flat_map(u32::to_le_bytes));
    file.extend(b"data");
    file.extend(length.to_le_bytes());
    file.extend(samples);
    file
}

/// Reads a pipe of stereo floats at a sound card's pace, and gives each block's energy on the left and the right.
fn listen(pipe: PathBuf) -> Receiver<[f32; 2]> {
    assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        // With a writer of its own, the pipe stays open while ALSA tries the device out.
        let mut pipe = File::options().read(true).write(true).open(pipe).unwrap();
        let mut block = vec![0_u8; BLOCK * 8];
        while pipe.read_exact(&mut block).is_ok() {
            let mut energy = [0.0_f32; 2];
            for (index, bytes) in block.as_chunks::<4>().0.iter().enumerate() {
                energy[index % 2] += f32::from_le_bytes(*bytes).powi(2);
            }
            if sender.send(energy).is_err() {
                return;
            }
            thread::sleep(Duration::from_millis(100));
        }
    });
    receiver
}

#[test]
fn a_long_sound_on_the_right_is_louder_there_and_plays_to_its_end() {
    let game = Game::new();
    let pipe = game.path("speakers");
    let device = format!(r#"pcm.!default {{ type file slave.pcm "null" file "{}" format "raw" }}"#, pipe.display());
    game.write(".asoundrc", device).write(".config/overarm/sounds/tone.wav", long_tone());
    // The player faces +x.
    game.write("mods/siren/init.lua", "core.after(1, core.sound_play, 'tone', {pos = {x = 0, y = 2, z = 8}})");
    let heard = listen(pipe);
    let _window = Window::open(&game, "", &["--mods", "mods"]);

    let mut loud = Vec::new();
    until("six of the sound's seven seconds", || {
        loud.extend(heard.try_iter().filter(|[left, right]| left + right > 1.0));
        loud.len() >= 60
    });
    let [left, right] = [0, 1].map(|ear| loud.iter().map(|energy| energy[ear]).sum::<f32>());
    let decibels = 10.0 * (right / left).log10();
    assert!(decibels > 4.0, "{decibels}");
}
