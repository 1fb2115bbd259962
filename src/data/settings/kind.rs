//! The kinds of value that a setting takes.

use std::ops::RangeInclusive;

#[derive(Debug, Clone)]
pub enum Kind {
    Switch,
    Number(RangeInclusive<f64>),
    Count(RangeInclusive<f64>),
    Choice(&'static [&'static str]),
}

/// A field's type, as the number that stands for it in the table.
pub(super) trait Numeric: Copy {
    fn to_number(self) -> f64;
    fn from_number(number: f64) -> Self;
}

impl Numeric for f64 {
    fn to_number(self) -> f64 {
        self
    }

    fn from_number(number: f64) -> Self {
        number
    }
}

impl Numeric for u32 {
    fn to_number(self) -> f64 {
        self.into()
    }

    fn from_number(number: f64) -> Self {
        number as Self
    }
}

impl Numeric for bool {
    fn to_number(self) -> f64 {
        self.into()
    }

    fn from_number(number: f64) -> Self {
        number != 0.0
    }
}

macro_rules! choice {
    ($type:ident { $($variant:ident = $name:literal),* }) => {
        #[derive(Debug, Clone, Copy, PartialEq)]
        pub enum $type {
            $($variant),*
        }

        impl $type {
            pub const ALL: &[Self] = &[$(Self::$variant),*];
            pub const NAMES: &[&str] = &[$($name),*];
        }

        impl Numeric for $type {
            fn to_number(self) -> f64 {
                f64::from(self as u8)
            }

            fn from_number(number: f64) -> Self {
                Self::ALL[number as usize]
            }
        }
    };
}

choice!(VelocityMode { Simple = "simple", Strength = "strength", Momentum = "momentum" });
choice!(Graphics { Auto = "auto", Low = "low", Medium = "medium", High = "high" });
