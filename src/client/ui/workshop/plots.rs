//! Compares the flights of any bows, arrows and velocity modes.

use bevy::math::DVec3;
use bevy_egui::egui::{Color32, Slider, Ui};
use egui_plot::{AxisHints, Line, Plot};

use super::{
    archery::{arrows, bows},
    fields,
};
use crate::{
    client::{
        language::tr,
        ui::{slot, theme},
    },
    data::{
        Name,
        content::Content,
        settings::{Settings, VelocityMode},
    },
    view::{EYES, Shot, launch_speed},
};

pub(super) const COLORS: [Color32; 5] =
    [theme::AMBER, Color32::from_rgb(110, 190, 255), theme::GREEN, theme::RED, Color32::from_rgb(210, 150, 255)];

pub(super) struct Plots {
    series: Vec<Series>,
    degrees: f64,
}

#[derive(Clone)]
struct Series {
    bow: Name,
    arrow: Name,
    mode: VelocityMode,
}

impl Default for Plots {
    fn default() -> Self {
        Self { series: vec![Series::of("throwing:bow_steel"), Series::of("throwing:bow_diamond")], degrees: 30.0 }
    }
}

impl Series {
    fn of(bow: &str) -> Self {
        Self { bow: bow.into(), arrow: "throwing:arrow".into(), mode: VelocityMode::Strength }
    }

    /// From the eyes to level ground, as distance and height.
    fn flight(&self, degrees: f64, content: &Content, settings: &Settings) -> Vec<[f64; 2]> {
        let settings = Settings { velocity_mode: self.mode, ..settings.clone() };
        let mass = content.arrow(&self.arrow).map_or(1.0, |arrow| arrow.mass);
        let speed = launch_speed(content.bow(&self.bow).map_or(1.0, |bow| bow.strength), mass, &settings);
        let mut points: Vec<DVec3> = Vec::new();
        for point in (Shot { speed, mass }).path(EYES, DVec3::X.rotate_z(degrees.to_radians()), &settings) {
            let landing =
                points.last().filter(|_| point.y < 0.0).map(|last| last.lerp(point, last.y / (last.y - point.y)));
            points.push(landing.unwrap_or(point));
            if landing.is_some() {
                break;
            }
        }
        points.into_iter().map(|point| [point.x, point.y]).collect()
    }
}

impl Plots {
    pub fn show(&mut self, ui: &mut Ui, content: &Content, settings: &Settings) {
        let modes: Vec<_> = VelocityMode::NAMES.iter().copied().zip(VelocityMode::ALL.iter().copied()).collect();
        let mut colors = COLORS.into_iter();
        ui.spacing_mut().combo_width = 60.0;
        fields::list(ui, &mut self.series, COLORS.len(), Series::of("throwing:bow_wood"), |ui, series| {
            ui.colored_label(colors.next().unwrap_or_default(), "⏺");
            fields::pick(ui, &mut series.bow, bows(content), |name| slot::label(content, name));
            fields::pick(ui, &mut series.arrow, arrows(content), |name| slot::label(content, name));
            fields::variant(ui, &mut series.mode, &modes);
        });
        fields::row(ui, "Elevation", |ui| ui.add(Slider::new(&mut self.degrees, 0.0..=90.0).suffix("°")));
        let flights = self.series.iter().map(|series| series.flight(self.degrees, content, settings));
        plot(ui, "Height against distance, in metres", flights);
        let ranges = self.series.iter().map(|series| {
            let range =
                |degrees| series.flight(degrees, content, settings).last().map_or(0.0, |[distance, _]| *distance);
            (0..=45).map(|step| f64::from(step * 2)).map(|degrees| [degrees, range(degrees)]).collect()
        });
        plot(ui, "Range in metres against elevation in degrees", ranges);
    }
}

pub(super) fn plot(ui: &mut Ui, title: &str, lines: impl Iterator<Item = Vec<[f64; 2]>>) {
    ui.colored_label(theme::AMBER, tr(title));
    let across = vec![AxisHints::new_x().label_spacing(24.0..=26.0)];
    let up = vec![AxisHints::new_y().label_spacing(14.0..=16.0)];
    Plot::new(ui.id().with(title))
        .custom_x_axes(across)
        .custom_y_axes(up)
        .height(220.0)
        .include_y(0.0)
        .allow_scroll(false)
        .allow_drag(false)
        .allow_zoom(false)
        .show(ui, |plot| {
            for (number, (points, color)) in (1..).zip(lines.zip(COLORS)) {
                plot.line(Line::new(format!("{number}"), points).color(color).width(2.0));
            }
        });
}
