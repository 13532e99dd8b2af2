//! Scopes, and the slots that hold their names.
//!
//! Slots are found in two ways. A scope inside a function is searched only while the walk is in it,
//! so its slots are pushed on a stack for each symbol, and lookup needs no hashing. Any other scope
//! is *lasting*: a class or an import can lead to it at any time, so its slots are in a hash table.

use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

use es4c_parser::ast::FunctionKind;
use rustc_hash::FxHashMap;

use super::{Analyser, PRELUDE, Symbol};
use crate::model::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct SlotId(NonZeroU32);

/// One name in one namespace of one scope.
#[derive(Clone, Copy)]
pub(crate) struct Slot {
    pub scope: ScopeId,
    pub namespace: NamespaceId,
    pub targets: Targets,
    pub is_explicit: bool,
    symbol: Symbol,
    depth: u32,
    /// The next slot of the same symbol.
    below: Option<SlotId>,
    /// The previous slot of the same scope.
    sibling: Option<SlotId>,
}

/// What the analyser knows of a scope, beyond what the model keeps.
#[derive(Clone, Copy)]
pub(crate) struct ScopeState {
    pub depth: u32,
    /// Its *region*: the scope that a `var` in it is hoisted to.
    pub region: ScopeId,
    /// The nearest scope that is outside all functions, which may be this one.
    pub lasting: ScopeId,
    /// How many references to its names stand in nested functions.
    pub captures: u32,
    last_slot: Option<SlotId>,
}

#[derive(Default)]
pub(crate) struct Scopes {
    states: Vec<ScopeState>,
    slots: Vec<Slot>,
    lasting_slots: FxHashMap<(ScopeId, Symbol), SlotId>,
    /// For a region and a name, the latest block in that region that defines it.
    pub inner_names: FxHashMap<(ScopeId, Symbol, NamespaceId), ScopeId>,
    /// The namespaces other than `public` in which anything has the name.
    pub namespaces: FxHashMap<Symbol, Vec<NamespaceId>>,
}

/// Whether a definition can be read, written or both. A getter alone is `Read`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Access {
    Both,
    Read,
    Write,
}

impl Access {
    pub fn of(kind: FunctionKind) -> Access {
        match kind {
            FunctionKind::Getter => Access::Read,
            FunctionKind::Setter => Access::Write,
            FunctionKind::Plain | FunctionKind::Operator => Access::Both,
        }
    }

    #[inline]
    pub fn to(self, target: Target) -> Targets {
        self.select(Targets::both(target))
    }

    #[inline]
    pub fn select(self, targets: Targets) -> Targets {
        Targets {
            read: targets.read.filter(|_| self != Access::Write),
            write: targets.write.filter(|_| self != Access::Read),
        }
    }
}

impl Scopes {
    #[inline]
    pub fn slot(&self, id: SlotId) -> &Slot {
        &self.slots[id.0.get() as usize - 1]
    }

    #[inline]
    fn slot_mut(&mut self, id: SlotId) -> &mut Slot {
        &mut self.slots[id.0.get() as usize - 1]
    }

    #[inline]
    fn chain(&self, head: Option<SlotId>) -> impl Iterator<Item = SlotId> {
        std::iter::successors(head, |&id| self.slot(id).below)
    }

    #[inline]
    pub fn is_in_function(&self, scope: ScopeId) -> bool {
        self[scope].lasting != scope
    }
}

impl<'a> Analyser<'a, '_> {
    pub(super) fn add_outermost_scopes(&mut self) {
        for (id, kind, parent) in
            [(ScopeId::GLOBAL, ScopeKind::Global, Some(PRELUDE)), (PRELUDE, ScopeKind::Prelude, None)]
        {
            let depth = parent.is_some().into();
            self.scopes.states.push(ScopeState { depth, region: id, lasting: id, captures: 0, last_slot: None });
            self.model.scopes.push(empty_scope(kind, parent, None, false));
        }
    }

    /// Makes a scope inside the current one.
    pub fn add_scope(&mut self, kind: ScopeKind) -> ScopeId {
        let id = ScopeId(self.model.scopes.len() as u32);
        let parent = self.at.scope;
        let outer = self.scopes[parent];
        let is_region = match kind {
            ScopeKind::Block | ScopeKind::Catch => matches!(self.model[outer.region].kind, ScopeKind::Class(_)),
            ScopeKind::With => false,
            _ => true,
        };
        let is_in_function =
            outer.lasting != parent || matches!(kind, ScopeKind::Function(_) | ScopeKind::FunctionName);
        self.scopes.states.push(ScopeState {
            depth: outer.depth + 1,
            region: if is_region { id } else { outer.region },
            lasting: if is_in_function { outer.lasting } else { id },
            captures: 0,
            last_slot: None,
        });
        let (function, is_in_loop) = match kind {
            ScopeKind::Function(function) => (Some(function), false),
            _ => (self.at.function, self.at.is_in_loop),
        };
        self.model.scopes.push(empty_scope(kind, Some(parent), function, is_in_loop));
        id
    }

    /// Enters a scope for the duration of `work`, with the names that it has so far.
    #[inline]
    pub fn in_scope<T>(&mut self, scope: ScopeId, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.at.scope, scope);
        self.stack_slots(scope);
        let result = work(self);
        self.unstack_slots(scope);
        self.at.scope = outer;
        result
    }

    fn stack_slots(&mut self, scope: ScopeId) {
        let mut next = self.scopes[scope].last_slot;
        while let Some(id) = next {
            let slot = self.scopes.slot_mut(id);
            slot.below = self.symbols[slot.symbol].innermost.replace(id);
            next = slot.sibling;
        }
    }

    /// The scope's slots are on top of their stacks, so popping one for each removes just those.
    fn unstack_slots(&mut self, scope: ScopeId) {
        let mut next = self.scopes[scope].last_slot;
        while let Some(id) = next {
            let slot = self.scopes.slot(id);
            let innermost = &mut self.symbols[slot.symbol].innermost;
            *innermost = innermost.and_then(|top| self.scopes.slot(top).below);
            next = slot.sibling;
        }
    }

    /// Adds a name to a scope. If the scope is inside a function, the walk must be in it.
    pub fn add_slot(
        &mut self,
        scope: ScopeId,
        symbol: Symbol,
        namespace: NamespaceId,
        targets: Targets,
        is_explicit: bool,
    ) {
        let id = SlotId(NonZeroU32::MIN.saturating_add(self.scopes.slots.len() as u32));
        let depth = self.scopes[scope].depth;
        let (below, sibling) = if self.scopes.is_in_function(scope) {
            let stack = self.scopes.chain(self.symbols[symbol].innermost);
            let below = match stack.take_while(|&above| self.scopes.slot(above).depth > depth).last() {
                Some(above) => self.scopes.slot_mut(above).below.replace(id),
                None => self.symbols[symbol].innermost.replace(id),
            };
            (below, self.scopes[scope].last_slot.replace(id))
        } else {
            (self.scopes.lasting_slots.insert((scope, symbol), id), None)
        };
        self.scopes.slots.push(Slot { scope, namespace, targets, is_explicit, symbol, depth, below, sibling });
        if namespace != NamespaceId::PUBLIC {
            self.note_namespace(symbol, namespace);
        }
    }

    /// Frees a global name that an earlier entry of a REPL session defined, so that this one can
    /// define it again. The earlier entries keep what they resolved it to. Says whether it did.
    pub fn release_settled(&mut self, scope: ScopeId, symbol: Symbol, namespaces: &[NamespaceId]) -> bool {
        if self.settled_bindings == 0 || scope != ScopeId::GLOBAL {
            return false;
        }
        let is_settled = |slot: &Slot| matches!(slot.targets.target(), Some(Target::Binding(it)) if it.index() < self.settled_bindings);
        let head = self.scopes.lasting_slots.remove(&(scope, symbol));
        let mut kept: Vec<_> = self.scopes.chain(head).collect();
        let count = kept.len();
        kept.retain(|&id| !(is_settled(self.scopes.slot(id)) && namespaces.contains(&self.scopes.slot(id).namespace)));
        for &id in kept.iter().rev() {
            self.scopes.slot_mut(id).below = self.scopes.lasting_slots.insert((scope, symbol), id);
        }
        kept.len() < count
    }

    /// Makes the public definition of a global name give way to another.
    pub fn retarget_global(&mut self, symbol: Symbol, targets: Targets) {
        let head = self.scopes.lasting_slots.get(&(ScopeId::GLOBAL, symbol)).copied();
        let public = self.scopes.chain(head).find(|&id| self.scopes.slot(id).namespace == NamespaceId::PUBLIC);
        if let Some(id) = public {
            self.scopes.slot_mut(id).targets = targets;
        }
        self.symbols[symbol].remembered = None;
    }

    pub fn note_namespace(&mut self, symbol: Symbol, namespace: NamespaceId) {
        self.symbols[symbol].is_qualified = true;
        self.scopes.namespaces.entry(symbol).or_default().push(namespace);
    }

    /// The slots that one scope has for a name.
    #[inline]
    pub fn slots_in(&self, scope: ScopeId, symbol: Symbol) -> impl Iterator<Item = &Slot> {
        let head = match self.scopes.is_in_function(scope) {
            true => self.symbols[symbol].innermost,
            false => self.scopes.lasting_slots.get(&(scope, symbol)).copied(),
        };
        self.slots_from(head, scope).take_while(move |slot| slot.scope == scope)
    }

    /// The slots for a name in the current scope and those around it that are inside functions,
    /// innermost first.
    #[inline]
    pub fn local_slots(&self, symbol: Symbol) -> impl Iterator<Item = &Slot> {
        let head = self.symbols[symbol].innermost.filter(|_| self.scopes.is_in_function(self.at.scope));
        self.slots_from(head, self.at.scope)
    }

    #[inline]
    fn slots_from(&self, head: Option<SlotId>, scope: ScopeId) -> impl Iterator<Item = &Slot> {
        let depth = self.scopes[scope].depth;
        self.scopes.chain(head).map(|id| self.scopes.slot(id)).skip_while(move |slot| slot.depth > depth)
    }

    /// A scope and those around it, innermost first.
    pub fn scopes_from(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&scope| self.model[scope].parent)
    }
}

fn empty_scope(kind: ScopeKind, parent: Option<ScopeId>, function: Option<FunctionId>, is_in_loop: bool) -> Scope {
    Scope { kind, parent, function, bindings: Vec::new(), functions: Vec::new(), is_in_loop, has_eval: false }
}

impl Index<ScopeId> for Scopes {
    type Output = ScopeState;

    #[inline]
    fn index(&self, scope: ScopeId) -> &ScopeState {
        &self.states[scope.index()]
    }
}

impl IndexMut<ScopeId> for Scopes {
    #[inline]
    fn index_mut(&mut self, scope: ScopeId) -> &mut ScopeState {
        &mut self.states[scope.index()]
    }
}
