//! The settings themselves. A new one is one more entry here, and a row in the manual.

use bevy::{ecs::resource::Resource, math::DVec3};

use super::kind::{
    Graphics,
    Kind::{self, *},
    Numeric, VelocityMode,
};

/// As Luanti's `.tr` files name them.
pub const LANGUAGES: &[&str] = &[
    "en", "de", "cs", "da", "eo", "es", "fi", "fr", "hu", "id", "it", "nb", "nl", "pl", "pt", "pt_BR", "ru", "sk",
    "sv", "tr", "uk",
];

pub struct Setting {
    pub key: &'static str,
    pub group: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub kind: Kind,
    pub(super) read: fn(&Settings) -> f64,
    pub(super) write: fn(&mut Settings, f64),
}

macro_rules! settings {
    ($($group:literal { $(
        $field:ident: $type:ty = $default:expr, $key:literal, $kind:expr, $label:literal, $help:literal;
    )* })*) => {
        #[derive(Resource, Debug, Clone, PartialEq)]
        pub struct Settings {
            $($(#[doc = $help] pub $field: $type,)*)*
        }

        impl Default for Settings {
            fn default() -> Self {
                Self { $($($field: $default,)*)* }
            }
        }

        pub(super) static TABLE: &[Setting] = &[$($(Setting {
            key: $key,
            group: $group,
            label: $label,
            help: $help,
            kind: $kind,
            read: |settings| settings.$field.to_number(),
            write: |settings, value| settings.$field = Numeric::from_number(value),
        },)*)*];
    };
}

impl Settings {
    /// In m/s.
    pub fn wind(&self) -> DVec3 {
        DVec3::new(self.wind_x, 0.0, self.wind_z)
    }
}

settings! {
    "Flight" {
        velocity_mode: VelocityMode = VelocityMode::Strength, "throwing.velocity_mode", Choice(VelocityMode::NAMES),
            "Velocity mode", "Launch speed. Simple: the factor. Strength: that times the bow's strength. Momentum: that divided by the arrow's mass.";
        velocity_factor: f64 = 19.0, "throwing.velocity_factor", Number(0.0..=10_000.0),
            "Velocity factor", "The launch speed of a bow of strength 1, in m/s.";
        vertical_acceleration: f64 = -10.0, "throwing.vertical_acceleration", Number(-1000.0..=1000.0),
            "Vertical acceleration", "Gravity for projectiles, in m/s². Negative is down.";
        realistic_trajectory: bool = false, "throwing.realistic_trajectory", Switch,
            "Air friction", "Adds an acceleration of the frictional coefficient times velocity, divided by mass.";
        frictional_coefficient: f64 = -0.5, "throwing.frictional_coefficient", Number(-100.0..=1.0),
            "Frictional coefficient", "The strength of air friction. Negative slows an arrow.";
        horizontal_acceleration_factor: f64 = 0.0, "throwing.horizontal_acceleration_factor", Number(-1000.0..=1000.0),
            "Horizontal acceleration", "A constant acceleration along the level part of the aim, in m/s². Older versions of the throwing mod used -3.";
    }
    "Bows" {
        bow_cooldown: f64 = 0.2, "throwing.bow_cooldown", Number(0.0..=3600.0),
            "Cooldown", "Seconds from one shot until that bow can be used again, unless the bow sets its own.";
        toolranks: bool = true, "throwing.toolranks", Switch,
            "Tool ranks", "A bow gains a rank every 20 hits, up to ten. Each adds a tenth to its uses.";
        arrows_from_anywhere: bool = false, "overarm.arrows_from_anywhere", Switch,
            "Arrows from any slot", "With no arrows in the next slot, a bow takes the first in the inventory.";
        allow_arrow_placing: bool = false, "throwing.allow_arrow_placing", Switch,
            "Arrow placing", "Arrows can be placed as blocks.";
        allow_teleport_in_protected: bool = true, "throwing.allow_teleport_in_protected", Switch,
            "Teleport into protected areas", "When off, a teleport arrow fails if it would put you in a protected cell.";
        max_stuck_arrows: u32 = 10_000, "overarm.max_stuck_arrows", Count(0.0..=1_000_000.0),
            "Most stuck arrows", "Past this many, the oldest merge into stacks or, if they came free, vanish.";
    }
    "Arrows" {
        enable_arrow: bool = true, "throwing.enable_arrow", Switch,
            "Arrow", "The plain arrow can be crafted and shot.";
        enable_golden_arrow: bool = true, "throwing.enable_golden_arrow", Switch,
            "Golden arrow", "The golden arrow can be crafted and shot.";
        enable_diamond_arrow: bool = true, "throwing.enable_diamond_arrow", Switch,
            "Diamond arrow", "The diamond arrow can be crafted and shot.";
        enable_dig_arrow: bool = true, "throwing.enable_dig_arrow", Switch,
            "Dig arrow", "The dig arrow can be crafted and shot.";
        enable_dig_arrow_admin: bool = true, "throwing.enable_dig_arrow_admin", Switch,
            "Admin dig arrow", "The admin dig arrow can be shot.";
        enable_teleport_arrow: bool = true, "throwing.enable_teleport_arrow", Switch,
            "Teleport arrow", "The teleport arrow can be crafted and shot.";
        enable_fire_arrow: bool = true, "throwing.enable_fire_arrow", Switch,
            "Torch arrow", "The torch arrow can be crafted and shot.";
        enable_build_arrow: bool = true, "throwing.enable_build_arrow", Switch,
            "Build arrow", "The build arrow can be crafted and shot.";
        enable_drop_arrow: bool = true, "throwing.enable_drop_arrow", Switch,
            "Drop arrow", "The drop arrow can be crafted and shot.";
    }
    "World" {
        pvp: bool = true, "overarm.pvp", Switch,
            "Players hurt each other", "When off, players do each other no damage.";
        destruction: bool = false, "overarm.destruction", Switch,
            "Destruction", "What is cut loose falls, heavy props smash through blocks, water flows, and figures are knocked down.";
        key_restores: bool = false, "overarm.key_restores", Switch,
            "Rebuilding mends blocks", "The key that rebuilds also undoes what arrows, blasts and collapses have done to blocks.";
        day_cycle: bool = true, "overarm.day_cycle", Switch,
            "Day and night", "When off, the sun stands still.";
        day_minutes: f64 = 20.0, "overarm.day_minutes", Number(0.1..=1440.0),
            "Length of a day", "Minutes from one noon to the next.";
        air_density: f64 = 1.2, "overarm.air_density", Number(0.0..=100.0),
            "Air density", "In kg/m³. It acts on props that have an aerodynamic profile.";
        wind_x: f64 = 0.0, "overarm.wind_x", Number(-100.0..=100.0),
            "Wind along x", "In m/s, towards +x. It moves props that feel the air, and arrows under air friction.";
        wind_z: f64 = 0.0, "overarm.wind_z", Number(-100.0..=100.0),
            "Wind along z", "In m/s, towards +z.";
    }
    "Picture" {
        graphics: Graphics = Graphics::Auto, "overarm.graphics", Choice(Graphics::NAMES),
            "Graphics", "Medium adds shadows, anti-aliasing and a longer view. High sharpens the shadows and sees further still. Auto is medium, or low on a software renderer.";
        view_range: u32 = 128, "overarm.view_range", Count(32.0..=384.0),
            "View range", "How far the world is drawn on low graphics, in metres. Medium shows the land 3 times as far, and high 5 times.";
        render_scale: f64 = 1.0, "overarm.render_scale", Number(0.25..=1.0),
            "Render scale", "The world is drawn at this fraction of the window's size. Panels stay sharp.";
        field_of_view: f64 = 70.0, "overarm.field_of_view", Number(30.0..=120.0),
            "Field of view", "The vertical angle that the window shows, in degrees.";
        shaking: bool = true, "overarm.shaking", Switch,
            "Shaking", "The picture shakes as something heavy lands nearby.";
        fullscreen: bool = false, "overarm.fullscreen", Switch,
            "Fullscreen", "The game fills the screen.";
        vsync: bool = true, "overarm.vsync", Switch,
            "Vertical sync", "Frames wait for the screen, and do not tear.";
    }
    "Interface" {
        language: u32 = 0, "overarm.language", Choice(LANGUAGES),
            "Language", "Texts come from the .tr files for this language. Those with no translation stay in English.";
        interface_scale: f64 = 1.0, "overarm.interface_scale", Number(0.5..=3.0),
            "Interface scale", "The size of panels and text.";
        aiming_arc: bool = false, "overarm.aiming_arc", Switch,
            "Aiming arc", "Draws the path that the wielded bow would shoot along.";
        hints: bool = true, "overarm.hints", Switch,
            "Hints", "Shows each control when it is first needed.";
        frame_times: bool = false, "overarm.frame_times", Switch,
            "Frame times", "Shows how long frames take.";
    }
    "Sound" {
        volume: f64 = 0.8, "overarm.volume", Number(0.0..=1.0),
            "Volume", "The loudness of everything.";
        step_volume: f64 = 0.6, "overarm.step_volume", Number(0.0..=1.0),
            "Footsteps", "The loudness of your steps among the other sounds.";
    }
    "Looking" {
        mouse_sensitivity: f64 = 0.12, "overarm.mouse_sensitivity", Number(0.01..=2.0),
            "Mouse sensitivity", "Degrees turned for each count of the mouse.";
        stick_speed: f64 = 160.0, "overarm.stick_speed", Number(20.0..=720.0),
            "Stick speed", "Degrees turned in a second with a gamepad's right stick.";
        invert_look: bool = false, "overarm.invert_look", Switch,
            "Invert looking", "Pushing forward looks down.";
    }
}
