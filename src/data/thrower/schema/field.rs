//! A row of the table, and what follows for a struct from its rows.

use super::{Kind, Spelling};
use crate::data::{
    text::{Place, Problems},
    thrower::{
        card::{Card, Key},
        form::{Caption, Control, Rows},
    },
};

/// A struct that `table!` declares.
pub trait Table: Default + 'static {
    const FIELDS: &'static [&'static dyn Field<Self>];

    fn keys() -> Vec<Key> {
        Self::FIELDS.iter().flat_map(|field| field.keys()).collect()
    }

    fn from_card(card: &Card) -> Self {
        let mut whole = Self::default();
        for field in Self::FIELDS {
            field.read(card, &mut whole);
        }
        whole
    }

    fn write_to(&self, card: &mut Card) {
        for field in Self::FIELDS {
            field.write(self, card);
        }
    }

    fn check_fields(&self, place: Place, problems: &mut Problems) {
        for field in Self::FIELDS {
            field.check(self, place.field(field.name()), problems);
        }
    }
}

impl<T: Table> Rows for T {
    fn each_row(&mut self, visit: &mut dyn FnMut(&Caption, Control)) {
        let mut rows: Vec<_> = T::FIELDS.iter().flat_map(|&field| field.rows()).collect();
        rows.sort_by_key(|row| (row.caption.section, row.caption.rank));
        for row in rows {
            if let Some(control) = (row.control)(self) {
                visit(&row.caption, control);
            }
        }
    }
}

/// One field of an `Owner`, whatever its type.
pub trait Field<Owner> {
    fn name(&self) -> &'static str;
    fn keys(&self) -> Vec<Key>;
    fn read(&self, card: &Card, owner: &mut Owner);
    fn write(&self, owner: &Owner, card: &mut Card);
    fn check(&self, owner: &Owner, place: Place, problems: &mut Problems);
    fn rows(&'static self) -> Vec<FormRow<Owner>>;
}

pub struct FormRow<Owner> {
    caption: Caption,
    control: Box<ControlOf<Owner>>,
}

type ControlOf<Owner> = dyn Fn(&mut Owner) -> Option<Control<'_>>;

impl<Owner> FormRow<Owner> {
    fn new(caption: Caption, control: impl Fn(&mut Owner) -> Option<Control<'_>> + 'static) -> Self {
        Self { caption, control: Box::new(control) }
    }
}

/// All that a row of the table says about a field of the type `T`.
pub struct Declared<Owner, T, K, S> {
    pub name: &'static str,
    pub get: fn(&Owner) -> &T,
    pub get_mut: fn(&mut Owner) -> &mut T,
    pub kind: K,
    pub spelling: S,
    pub caption: Caption,
}

impl<Owner, T: 'static, K: Kind<T>, S: Spelling<K, T>> Field<Owner> for Declared<Owner, T, K, S> {
    fn name(&self) -> &'static str {
        self.name
    }

    fn keys(&self) -> Vec<Key> {
        self.spelling.keys(&self.kind)
    }

    fn read(&self, card: &Card, owner: &mut Owner) {
        if let Some(value) = self.spelling.read(&self.kind, card) {
            *(self.get_mut)(owner) = value;
        }
    }

    fn write(&self, owner: &Owner, card: &mut Card) {
        self.spelling.write(&self.kind, (self.get)(owner), card);
    }

    fn check(&self, owner: &Owner, place: Place, problems: &mut Problems) {
        self.kind.check((self.get)(owner), place, problems);
    }

    fn rows(&'static self) -> Vec<FormRow<Owner>> {
        let Self { get_mut, kind, caption, .. } = self;
        let mut rows = vec![FormRow::new(*caption, move |owner| Some(kind.control(get_mut(owner))))];
        for detail in K::DETAILS {
            rows.push(FormRow::new(detail.caption, move |owner| (detail.control)(get_mut(owner))));
        }
        rows
    }
}
