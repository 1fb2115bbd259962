//! Turns the table's rows into types.

/// Declares a struct with its defaults, its RON form and its [`Table`](super::Table).
macro_rules! table {
    (
        $(#[$attribute:meta])*
        pub struct $name:ident {$(
            $(#[$written:ident])?
            $field:ident: $type:ty = $default:expr $(,
                $kind:expr,
                card: $spelling:expr,
                form: $($section:ident $rank:literal,)? ($label:literal, $help:literal)
            )?;
        )*}
    ) => {
        $(#[$attribute])*
        #[derive(Debug, Clone, PartialEq, serde::Deserialize)]
        #[serde(default, deny_unknown_fields)]
        pub struct $name {
            $($(#[doc = $help])? pub $field: $type,)*
        }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $default,)* }
            }
        }

        // The derive can only skip a field by a function of its own, and each default here would need one.
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                use serde::ser::SerializeStruct;

                let usual = Self::default();
                $(let $field = $(table!(@$written) ||)? self.$field != usual.$field;)*
                let count = [$($field),*].into_iter().filter(|&is_written| is_written).count();
                let mut fields = serializer.serialize_struct(stringify!($name), count)?;
                $(if $field {
                    fields.serialize_field(stringify!($field), &self.$field)?;
                })*
                fields.end()
            }
        }

        impl $crate::data::thrower::schema::Table for $name {
            const FIELDS: &'static [&'static dyn $crate::data::thrower::schema::Field<Self>] = &[$($(
                &$crate::data::thrower::schema::Declared::<Self, $type, _, _> {
                    name: stringify!($field),
                    get: |owner| &owner.$field,
                    get_mut: |owner| &mut owner.$field,
                    kind: $kind,
                    spelling: $spelling,
                    caption: $crate::data::thrower::form::Caption::new($label, $help)$(.at($section, $rank))?,
                },
            )?)*];
        }
    };
    (@always_written) => {
        true
    };
}

/// Declares an enum from its variants and their labels. A card and RON both spell a variant by its name.
macro_rules! choice {
    (pub enum $name:ident { $first:ident = $first_label:literal, $($variant:ident = $label:literal,)* }) => {
        #[derive(Debug, Clone, Copy, PartialEq, Default, serde::Serialize, serde::Deserialize)]
        pub enum $name {
            #[doc = $first_label]
            #[default]
            $first,
            $(#[doc = $label] $variant,)*
        }

        impl $crate::data::thrower::schema::Choices for $name {
            const OPTIONS: &'static [(&'static str, Self)] = &[($first_label, Self::$first), $(($label, Self::$variant)),*];
            const SPELLINGS: &'static [&'static str] = &[stringify!($first), $(stringify!($variant)),*];
        }
    };
}

pub(in crate::data::thrower) use choice;
pub(in crate::data::thrower) use table;
