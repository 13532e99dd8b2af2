//! Finding a property of an instance, a class or a package.

use es4c_parser::Name;
use rustc_hash::FxHashMap;

use super::{BindingId, BindingKind, ClassId, MemberId, Model, NamespaceId};

/// A definition that a name leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    Binding(BindingId),
    Member(MemberId),
}

/// What reading a name reaches, and what writing it reaches.
///
/// The two are the same for a variable. A getter with no setter has only `read`. Using a target
/// that is `None` throws a ReferenceError, and so does writing one that is read-only, such as a
/// method.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Targets {
    pub read: Option<Target>,
    pub write: Option<Target>,
}

/// One row of a table of names: a name in one namespace, and what it leads to.
#[derive(Clone, Copy, Debug)]
pub struct Entry<'a> {
    pub name: Name<'a>,
    pub namespace: NamespaceId,
    pub targets: Targets,
    /// Whether `for-in` gives it.
    pub is_enumerable: bool,
}

/// A table with no more entries than this is searched from end to end, and needs no index.
const MOST_UNINDEXED: usize = 16;

/// The names that a class or a package defines.
#[derive(Debug, Default)]
pub struct Entries<'a> {
    list: Vec<Entry<'a>>,
    /// Empty while the list is short.
    by_name: FxHashMap<&'a str, Vec<usize>>,
}

/// The result of looking a name up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lookup {
    Found(Targets),
    Ambiguous,
    Missing,
}

impl<'a> Entries<'a> {
    pub fn push(&mut self, entry: Entry<'a>) {
        self.list.push(entry);
        if self.list.len() > MOST_UNINDEXED {
            let first_new = if self.by_name.is_empty() { 0 } else { self.list.len() - 1 };
            for (at, entry) in self.list.iter().enumerate().skip(first_new) {
                self.by_name.entry(entry.name.as_str()).or_default().push(at);
            }
        }
    }

    fn positions(&self, name: &str) -> impl Iterator<Item = usize> {
        let unindexed = if self.by_name.is_empty() { &self.list[..] } else { &[] };
        let found = unindexed.iter().enumerate().filter(move |(_, entry)| entry.name == name).map(|(at, _)| at);
        found.chain(self.by_name.get(name).into_iter().flatten().copied())
    }

    /// Adds an entry. A getter's entry is merged with that of its setter, and the other way round.
    pub(crate) fn add(&mut self, entry: Entry<'a>) {
        let is_same = |it: &Entry<'a>| it.namespace == entry.namespace && it.targets.target() == entry.targets.target();
        let same = self.positions(&entry.name).find(|&at| is_same(&self.list[at]));
        match same {
            Some(at) => {
                self.list[at].targets = self.list[at].targets.or(entry.targets);
                self.list[at].is_enumerable |= entry.is_enumerable;
            }
            None => self.push(entry),
        }
    }

    /// In order of definition.
    pub fn all(&self) -> &[Entry<'a>] {
        &self.list
    }

    pub fn named(&self, name: &str) -> impl Iterator<Item = &Entry<'a>> {
        self.positions(name).map(|at| &self.list[at])
    }

    /// Looks a name up in the `open` namespaces. Two aliases of one definition are not ambiguous,
    /// and neither are a getter and a setter in different namespaces.
    pub fn find(&self, name: &str, open: &[NamespaceId]) -> Lookup {
        let visible = self.named(name).filter(|entry| open.contains(&entry.namespace));
        visible.fold(Lookup::Missing, |found, entry| found.and(entry.targets))
    }
}

impl Targets {
    pub(crate) fn both(target: Target) -> Self {
        Targets { read: Some(target), write: Some(target) }
    }

    /// The target of reading, or that of writing if it cannot be read.
    pub(crate) fn target(self) -> Option<Target> {
        self.read.or(self.write)
    }

    pub(crate) fn or(self, other: Targets) -> Targets {
        Targets { read: self.read.or(other.read), write: self.write.or(other.write) }
    }

    pub(crate) fn overlaps(self, other: Targets) -> bool {
        self.read.and(other.read).or(self.write.and(other.write)).is_some()
    }
}

impl Lookup {
    /// The outcome once one more visible definition is taken into account.
    #[inline]
    pub(crate) fn and(self, theirs: Targets) -> Lookup {
        match self {
            Lookup::Missing => Lookup::Found(theirs),
            Lookup::Found(ours) if ours.or(theirs) == theirs.or(ours) => Lookup::Found(ours.or(theirs)),
            Lookup::Found(_) | Lookup::Ambiguous => Lookup::Ambiguous,
        }
    }
}

impl Model<'_> {
    /// Whether every instance of `class` is one of `other`, which may be an interface.
    pub fn is_subclass(&self, class: ClassId, other: ClassId) -> bool {
        self[class].interfaces.contains(&other) || self.lineage.descends(class, other)
    }

    /// Finds an instance member. The search starts at the base class, so the result holds for every
    /// subclass too.
    pub fn find_member(&self, class: ClassId, name: &str, open: &[NamespaceId]) -> Lookup {
        if self[class].node.is_interface {
            let visible = self.interface_entries(class, name).filter(|entry| open.contains(&entry.namespace));
            return visible.fold(Lookup::Missing, |found, entry| found.and(entry.targets));
        }
        let lookups = self.holders(class, name, open).map(|ancestor| self[ancestor].instance_entries.find(name, open));
        lookups.filter(|&lookup| lookup != Lookup::Missing).last().unwrap_or(Lookup::Missing)
    }

    /// Finds a static member. The search starts at the class itself and goes up.
    pub fn find_static(&self, class: ClassId, name: &str, open: &[NamespaceId]) -> Lookup {
        let mut lookups =
            self.holders(class, name, open).map(|ancestor| self[ancestor].static_entries.find(name, open));
        lookups.find(|&lookup| lookup != Lookup::Missing).unwrap_or(Lookup::Missing)
    }

    /// The definition that reading a member of an instance of exactly `class` reaches, and the
    /// class that has it.
    pub fn reader(&self, class: ClassId, member: MemberId) -> Option<(ClassId, BindingId)> {
        self.nearest_definition(class, member, |kind| !matches!(kind, BindingKind::Accessor { get: None, .. }))
    }

    /// Like [`Model::reader`], for writing.
    pub fn writer(&self, class: ClassId, member: MemberId) -> Option<(ClassId, BindingId)> {
        self.nearest_definition(class, member, |kind| !matches!(kind, BindingKind::Accessor { set: None, .. }))
    }

    fn nearest_definition(
        &self,
        class: ClassId,
        member: MemberId,
        is_wanted: impl Fn(BindingKind) -> bool,
    ) -> Option<(ClassId, BindingId)> {
        let mut definitions = self.definers(class, member).flat_map(|owner| self[member].definitions_by(owner));
        definitions.find(|&&(_, binding)| is_wanted(self[binding].kind)).copied()
    }
}
