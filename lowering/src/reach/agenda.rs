//! Which items of the library must be read again, because something that they looked at has grown.

use rustc_hash::FxHashMap;

use super::variables::VariableId;

/// Something that an item can depend on.
#[derive(Clone, Copy)]
pub enum Topic<'a> {
    Variable(VariableId),
    /// What is written to a private property.
    Property(&'a str),
}

/// One pass over one item. What an earlier one looked at no longer matters.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Reading {
    item: usize,
    number: u32,
}

/// The readings that have looked at one topic. A local variable only ever needs `latest`.
#[derive(Default)]
struct Watchers {
    latest: Option<Reading>,
    others: Vec<Reading>,
}

#[derive(Default)]
pub struct Agenda<'a> {
    is_due: Vec<bool>,
    /// How often each item has been read.
    readings: Vec<u32>,
    current: Option<Reading>,
    of_variables: Vec<Watchers>,
    of_properties: FxHashMap<&'a str, Watchers>,
    /// How often anything has grown.
    pub changes: usize,
}

impl<'a> Agenda<'a> {
    /// At first every item is due.
    pub fn new(item_count: usize) -> Self {
        Agenda { is_due: vec![true; item_count], readings: vec![0; item_count], ..Agenda::default() }
    }

    pub fn is_due(&self, item: usize) -> bool {
        self.is_due[item]
    }

    pub fn start(&mut self, item: usize) {
        self.is_due[item] = false;
        self.readings[item] += 1;
        self.current = Some(Reading { item, number: self.readings[item] });
    }

    pub fn finish(&mut self) {
        self.current = None;
    }

    /// Notes that the current item depends on `topic`.
    pub fn watch(&mut self, topic: Topic<'a>) {
        let Some(current) = self.current else { return };
        let watchers = self.watchers(topic);
        watchers.others.extend(watchers.latest.replace(current).filter(|earlier| earlier.item != current.item));
    }

    /// Notes that `topic` has grown.
    pub fn wake(&mut self, topic: Topic<'a>) {
        self.changes += 1;
        let Watchers { latest, others } = std::mem::take(self.watchers(topic));
        for Reading { item, number } in others.into_iter().chain(latest) {
            self.is_due[item] |= self.readings[item] == number;
        }
    }

    fn watchers(&mut self, topic: Topic<'a>) -> &mut Watchers {
        match topic {
            Topic::Variable(id) => {
                self.of_variables.resize_with(self.of_variables.len().max(id.index() + 1), Watchers::default);
                &mut self.of_variables[id.index()]
            }
            Topic::Property(name) => self.of_properties.entry(name).or_default(),
        }
    }
}
