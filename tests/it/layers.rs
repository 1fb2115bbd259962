//! Each layer imports only from those below it.

use std::{fs, path::Path};

fn mentions(folder: &Path, words: &[&str], found: &mut Vec<String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            mentions(&path, words, found);
            continue;
        }
        if path.extension().is_none_or(|extension| extension != "rs") {
            continue;
        }
        let text = fs::read_to_string(&path).unwrap();
        let code = text.lines().flat_map(|line| line.split("//").next().unwrap().split('"').step_by(2));
        let used: Vec<_> = code.flat_map(|line| line.split(|it: char| !it.is_alphanumeric() && it != '_')).collect();
        let forbidden = words.iter().filter(|word| used.contains(word));
        found.extend(forbidden.map(|word| format!("{} uses `{word}`", path.display())));
    }
}

#[test]
fn no_layer_reaches_above_itself() {
    let pictures = [
        "cli",
        "client",
        "egui",
        "bevy_egui",
        "bevy_render",
        "RenderApp",
        "RenderPlugin",
        "render_resource",
        "pbr",
        "winit",
        "window",
        "Window",
        "Mesh",
        "Mesh3d",
        "Camera",
        "Camera3d",
        "Image",
        "Gizmos",
        "Visibility",
        "KeyCode",
        "ButtonInput",
        "AudioPlayer",
    ];
    let mut found = Vec::new();
    for (layer, also) in [
        ("mods", &["opening"][..]),
        ("stage", &["mlua", "mods", "Sources"]),
        ("sim", &["stage", "mods", "mlua", "fs", "File", "folders"]),
        ("data", &["stage", "sim", "App", "FixedUpdate"]),
    ] {
        mentions(&Path::new("src").join(layer), &[&pictures[..], also].concat(), &mut found);
    }
    assert_eq!(found, [""; 0]);
}
