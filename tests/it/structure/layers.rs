//! Each layer imports only from those below it, and takes no more of the world than it needs.

use std::path::PathBuf;

use super::sources;

/// The files of a folder whose code, outside its comments and strings, has one of the words.
fn mentioning(folder: &str, words: &[&str]) -> Vec<PathBuf> {
    let mentions = |text: &str| {
        let code = text.lines().flat_map(|line| line.split("//").next().unwrap().split('"').step_by(2));
        let mut used = code.flat_map(|line| line.split(|it: char| !it.is_alphanumeric() && it != '_'));
        used.any(|word| words.contains(&word))
    };
    sources(folder).into_iter().filter(|(_, text)| mentions(text)).map(|(path, _)| path).collect()
}

#[track_caller]
fn assert_only_in(mut found: Vec<PathBuf>, places: &[&str]) {
    found.retain(|path| !places.iter().any(|place| path.starts_with(place)));
    assert!(found.is_empty(), "{found:?}");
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
    for (layer, also) in [
        ("src/mods", &["opening", "net"][..]),
        ("src/stage", &["net", "mlua", "mods", "Sources"]),
        ("src/view", &["stage", "mods", "mlua", "fs", "File", "folders"]),
        ("src/sim", &["view", "stage", "mods", "mlua", "fs", "File", "folders"]),
        ("src/data", &["view", "stage", "sim", "App", "FixedUpdate"]),
    ] {
        assert_only_in(mentioning(layer, &[&pictures[..], also].concat()), &[]);
    }
    // There `client` is the other end of a connection.
    let above_net: Vec<_> = pictures.into_iter().filter(|word| *word != "client").chain(["opening", "mlua"]).collect();
    assert_only_in(mentioning("src/net", &above_net), &[]);
}

#[test]
fn the_client_knows_the_view_and_not_the_simulation() {
    assert_only_in(mentioning("src/client", &["sim"]), &[]);
    assert_only_in(mentioning("src/client", &["Game"]), &["src/client/session"]);
}

#[test]
fn rules_take_the_whole_world_only_to_call_mods_and_to_dispatch() {
    let mut takers = sources("src/sim");
    takers.retain(|(_, text)| ["&mut World", "&World", "DeferredWorld"].iter().any(|taken| text.contains(taken)));
    assert_only_in(takers.into_iter().map(|(path, _)| path).collect(), &["src/sim/hooks", "src/sim/chat/command.rs"]);
}
